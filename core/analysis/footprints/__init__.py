"""Footprints for a buyer who has few: estimating, covering and asking for them."""
