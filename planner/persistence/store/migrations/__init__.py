"""The Alembic revisions, and what is needed to read the formats before the current one."""
