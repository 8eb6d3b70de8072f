"""One module for each kind of rule, named as the Rules sheet names it."""
