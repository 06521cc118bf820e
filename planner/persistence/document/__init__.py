"""The `.planner` document: a SQLite database. Only `file` knows SQLite; the rest is portable SQL."""
