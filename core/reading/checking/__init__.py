"""Step 5: doubting the reading. What was left out, the file's own totals, and whether the result is likely."""
