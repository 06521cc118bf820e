"""Scheduling on pools of interchangeable resources and a grid of time, with names given out afterwards."""
