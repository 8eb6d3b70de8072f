"""Step 3: what each table, column and row is about."""
