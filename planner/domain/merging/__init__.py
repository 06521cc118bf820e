"""What was edited between two versions of a plan, and how two people's edits become one plan."""
