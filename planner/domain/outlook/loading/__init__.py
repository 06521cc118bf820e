"""Resource loading: how many work on each order on each day."""
