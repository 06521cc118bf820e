"""The half of the outlook that says which orders fit, and with what crews."""
