"""The compiled search: `kernels` are compiled once by `compiler`, and then called through `native`."""
