"""The annealer. It runs as plain Python on lists until it is compiled, and takes the same steps either way."""
