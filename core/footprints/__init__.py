"""Footprints for a buyer who has few: proposing, covering and asking for them."""
