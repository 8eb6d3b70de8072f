"""Periods in sentences."""


def period_phrase(label: str) -> str:
    """A label that reads well after "in": "period 3", but "2027-03"."""
    return f"period {label}" if label.isdigit() and len(label) < 4 else label
