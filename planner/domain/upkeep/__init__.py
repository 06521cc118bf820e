"""The upkeep of a block, planned by the week."""
