"""Forms for a buyer or a supplier to fill in, which the reader takes back as they are."""
