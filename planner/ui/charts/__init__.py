"""Gantt charts: `layout`, `ticks` and `frame` work out what to draw, `layers` paints it, and `board` shows it."""
