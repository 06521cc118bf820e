"""The booking desk: whether more work can be taken, and when."""
