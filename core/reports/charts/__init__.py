"""Charts as pure functions, shared by the pages and the report."""
