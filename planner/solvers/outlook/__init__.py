"""Solvers for the coming months, a folder for each question."""
