"""Step 5: doubting the reading: what is left out, the file's totals, and whether the result is likely."""
