"""The way in: a new plan, a recent one or an example, and then the first steps."""
