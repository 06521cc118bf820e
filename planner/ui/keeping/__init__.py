"""Keeping work safe: saving, following a shared plan, history and autosave."""
