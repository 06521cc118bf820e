"""Small state machines. Each makes at most one undo step, and Esc ends it with none."""
