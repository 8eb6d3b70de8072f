"""The entries of each file made consistent among themselves: breaks, lots, repeats and copies."""
