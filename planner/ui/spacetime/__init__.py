"""The space-time chart: each train as a path through the depot, or along the line.

`graph`, `frame`, `layers` and `names` need no window, and paint on any `QPainter`.
"""
