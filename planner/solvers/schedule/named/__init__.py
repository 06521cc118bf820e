"""Scheduling on named resources, in plain Python: the whole model, and a first plan at once."""
