"""One adapter for each library that solves. The models are with their questions."""
