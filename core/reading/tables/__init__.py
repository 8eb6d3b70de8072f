"""Step 2: the tables in a grid, each with its header, body and captions."""
