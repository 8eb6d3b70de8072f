"""Business rules. Each module of `kinds` holds one kind, and the Rules sheet finds it by its name."""
