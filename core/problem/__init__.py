"""From canonical rows to a validated, immutable problem."""
