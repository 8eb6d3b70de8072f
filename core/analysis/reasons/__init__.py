"""The reasons for a plan, or for the lack of one."""
