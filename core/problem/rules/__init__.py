"""Business rules. Each module of `kinds` holds all of one kind, and nothing else names it."""
