"""Applying a recipe to its sheet. It is exact, and never guesses."""
