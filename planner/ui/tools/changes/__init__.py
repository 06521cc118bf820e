"""What a gesture would do to the plan, and what stands against it. The pointer and the keys share all of this."""
