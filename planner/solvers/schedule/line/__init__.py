"""Methods for trains on a single-track line. `docs/line-methods.md` describes them."""
