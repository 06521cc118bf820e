"""Plans with their history, in a `.planner` document or on a PostgreSQL server. `store.Store` is the way in.

Only `document` knows SQLite and only `server` knows PostgreSQL; the rest is portable SQL.
"""
