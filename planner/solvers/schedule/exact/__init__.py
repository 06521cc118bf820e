"""Integer and constraint programs: proofs, bounds, and exact steps in large plans."""
