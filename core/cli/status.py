"""Exit statuses."""

SUCCESS = 0
FAILED = 1
BAD_INPUT = 2
NO_PLAN = 3
