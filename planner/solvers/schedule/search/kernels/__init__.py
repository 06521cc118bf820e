"""Code that Numba compiles. It works on the arrays of `tables`, allocates nothing, and runs without the GIL."""
