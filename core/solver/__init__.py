"""The two-step goal solver."""
