"""Canonical rows as the user gave them, with the cell that each value came from."""
