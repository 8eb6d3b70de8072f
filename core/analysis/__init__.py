"""What follows from a plan: its reasons, studies, awards, planning again, footprints and set-ups."""
