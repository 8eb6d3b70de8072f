"""Files to send on: the plan pack, the report, and tables as Excel or CSV."""
