"""Setting up the workshop and its work. Every edit returns a valid plan, or raises `RefusedError`."""
