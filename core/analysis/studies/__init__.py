"""What-if studies. Each is a generator that takes a runner, and yields its result as it grows."""
