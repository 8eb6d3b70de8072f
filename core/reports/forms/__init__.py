"""Sheets for a buyer or supplier to fill in, which the reader takes back as they are."""
