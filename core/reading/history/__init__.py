"""A purchase history as a whole case, and what its saving would have been worth in earlier years."""
