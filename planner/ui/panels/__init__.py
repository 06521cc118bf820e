"""The widgets around the charts."""
