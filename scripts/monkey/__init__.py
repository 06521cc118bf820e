"""A seeded monkey that clicks, drags and types in the real window: `python -m scripts.monkey --help`."""
