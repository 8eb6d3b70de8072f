"""Better plans from a plan: replan some of it exactly, with the rest held fixed."""
