"""The mixed-integer formulation, one function for each family of constraints."""
