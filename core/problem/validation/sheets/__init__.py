"""Each sheet turned into arrays, with the checks that look at more than one cell."""
