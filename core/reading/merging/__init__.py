"""Step 5: the rows of all files become one dataset."""
