"""The terms on which suppliers sell. Each module holds one term's limits, array rows and recheck."""
