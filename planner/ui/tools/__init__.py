"""What the pointer does on a chart. `moving` and `snapping` work out the edit; `gestures` follow the hand."""
