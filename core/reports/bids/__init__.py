"""The bids as tables, for the Bids page and for Excel."""
