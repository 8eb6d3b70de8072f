"""Bids side by side: comparing them, putting them on one footing, and their rounds."""
