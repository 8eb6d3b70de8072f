"""Step 4: the cells of an understood table become canonical rows."""
