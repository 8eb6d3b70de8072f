"""The array model: the fast equivalent of `core.formulation`, a whole family of rows at a time."""
