"""Step 6: the rows of all files become one dataset."""
