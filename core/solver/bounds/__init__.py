"""Tighter bounds than the relaxation gives, and the plans that they point to."""
