"""The border charge of a plan: its bill, the years ahead, and whose figures to ask for."""
