"""What-if studies. Each is a generator that takes a crew, and yields its result as it grows."""
