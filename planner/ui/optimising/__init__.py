"""Optimise on the board: the run, its progress and its verdict."""
