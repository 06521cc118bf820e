"""The Print and export dialog."""
