"""The pages on which a plan is set up, and the table that they share."""
