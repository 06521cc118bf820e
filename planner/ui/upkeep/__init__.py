"""The Upkeep page: a block's works by the week, and planning their closures."""
