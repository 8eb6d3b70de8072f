"""Checks a dataset and turns it into a problem. Start at `build.py`."""
