"""Files in, canonical rows out: cells, then tables, then their meaning, then one merged dataset."""
