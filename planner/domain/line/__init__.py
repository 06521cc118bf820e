"""A railway line: the runs of trains through its blocks, and their stays in its stations."""
