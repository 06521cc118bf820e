"""What `import planner` offers. The commands `check`, `solve` and `repair` are built on it."""
