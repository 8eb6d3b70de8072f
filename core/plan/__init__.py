"""Plans, and every figure recomputed from their decisions."""
