"""Tables into files. Each takes the place of an old file only once it is complete."""
