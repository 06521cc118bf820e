"""Depot Planner: a planning board for maintenance work.

The command line and the file formats are the public interface. Every module of this package is internal.
"""
