"""Checks the claims of the paper's section 4 on seeded draws: `python -m core.analysis.studies.paper`."""
