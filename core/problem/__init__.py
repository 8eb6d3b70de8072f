"""A validated, immutable problem, and what its settings make of the data."""
