"""The plan and its rules. No Qt, no solver, no SQL."""
