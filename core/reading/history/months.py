"""Calendar months as whole numbers, so that a year earlier is 12 less."""

from datetime import date

from ...data.periods import times_meant

YEAR = 12


def month_of(day: date) -> int:
    return day.year * YEAR + day.month - 1


def first_day(month: int) -> date:
    return date(month // YEAR, month % YEAR + 1, 1)


def day_meant(label: str) -> date | None:
    """The day, or the first of the month, that a label names beyond doubt."""
    times = times_meant(label)
    if len(times) == 1 and times[0].year and times[0].span in ("day", "month"):
        return times[0].start
    return None


def period_label(month: int) -> str:
    return f"{first_day(month):%Y-%m}"


def month_words(month: int) -> str:
    return f"{first_day(month):%b %Y}"


def year_words(last_month: int) -> str:
    """The 12 months up to this one: "2014", or "Oct 2014 to Sep 2015"."""
    if first_day(last_month).month == YEAR:
        return str(first_day(last_month).year)
    return f"{month_words(last_month - YEAR + 1)} to {month_words(last_month)}"
