"""The Outlook page: which orders fit in the coming months, and where people and room are lacking."""
