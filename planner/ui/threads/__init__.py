"""The ways to keep slow work off the GUI thread.

`Worker` is for solvers, which run in another process and can be stopped. `Background` runs errands in order, `Latest`
drops the answers to outdated questions, and `awaited` holds the window until the work is done or cancelled.
"""
