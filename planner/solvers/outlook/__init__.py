"""Four questions about the coming months, each imported by its name: `loading`, `overage`, `advice` and `sending`."""
