"""From the relaxation to a real plan: fix one kind of whole-number decision after another."""
