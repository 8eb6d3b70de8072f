"""A bounded pool of worker processes, so that a solve can be watched, stopped and survived."""
