"""Checks that need no knowledge of the layout. Each gives a question, or a mark at a cell."""
