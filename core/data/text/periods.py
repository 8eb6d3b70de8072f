"""Periods as they are shown. The data, the JSON and the spreadsheets keep their own labels."""

import re
from datetime import date

_MONTH = re.compile(r"((?:19|2[01])[0-9]{2})-(0[1-9]|1[0-2])")


def month_in_figures(label: str) -> date | None:
    """The first day of a label such as 2027-03."""
    match = _MONTH.fullmatch(label)
    return date(int(match[1]), int(match[2]), 1) if match else None


def period_name(label: str) -> str:
    """2027-03 as "Mar 2027", and any other label as it is."""
    month = month_in_figures(label)
    return f"{month:%b %Y}" if month else label


def period_phrase(label: str) -> str:
    """A label that reads well after "in": "period 3", but "Mar 2027"."""
    if label == "Whole term":  # The one period of a tender that names none.
        return "the whole term"
    return f"period {label}" if _is_count(label) else period_name(label)


def period_title(label: str) -> str:
    """A label that can stand alone: "Period 3", but "Mar 2027"."""
    return f"Period {label}" if _is_count(label) else period_name(label)


def _is_count(label: str) -> bool:
    return label.isdigit() and len(label) < 4
