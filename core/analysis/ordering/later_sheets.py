"""A dataset's rows from a later period on, open to change."""

import re
from collections.abc import Mapping, Sequence
from datetime import date

from ...data.dataset import Dataset, Row, Value
from ...data.names import fold
from ...data.periods import period_identity, times_meant
from ...data.schema.sheets import SHEETS

_RECORDS = ("Past purchases", "Delivered", "Earlier bids")
"""They say what happened, so they keep every period."""


class LaterSheets:
    def __init__(self, dataset: Dataset, ahead: Sequence[str]) -> None:
        self.ahead = ahead
        position = {period_identity(label): at for at, label in enumerate(ahead)} | {None: -1}
        self.rows = {
            name: [row for row in rows if name in _RECORDS or key_of(row.values, "period") in position]
            for name, rows in dataset.tables.items()
        }
        # Labels that are no dates take their order from Demand.
        self.rows["Demand"].sort(key=lambda row: position[key_of(row.values, "period")])
        self._found: dict[str, dict[tuple[object, ...], list[int]]] = {}

    def repeat_last_period(self, labels: Sequence[str]) -> None:
        """Each of these further periods gets the last one's demand, prices and limits."""
        last = period_identity(self.ahead[-1])
        for name in self.rows.keys() - {*_RECORDS, "Open orders"}:
            rows = [row.values for row in self.rows[name] if key_of(row.values, "period") == last]
            self.rows[name] += [Row({**values, "period": label}) for label in labels for values in rows]

    def put(self, sheet: str, keys: Mapping[str, Value], column: str, figure: float) -> None:
        """The figure stands in one row with just these keys, in place of any that such rows gave."""
        rows, same = self.rows.setdefault(sheet, []), self.with_keys(sheet, keys)
        for at in same:
            rows[at] = Row(
                {name: v for name, v in rows[at].values.items() if name != column}, rows[at].places
            )
        if not same:
            same.append(len(rows))
            rows.append(Row(keys))
        rows[same[0]] = Row({**rows[same[0]].values, column: float(f"{figure:.12g}")}, rows[same[0]].places)

    def with_keys(self, sheet: str, keys: Mapping[str, Value]) -> list[int]:
        def identity(values: Mapping[str, Value]) -> tuple[object, ...]:
            return tuple(key_of(values, key.name) for key in SHEETS[sheet].keys)

        if sheet not in self._found:
            self._found[sheet] = {}
            for at, row in enumerate(self.rows.get(sheet, ())):
                self._found[sheet].setdefault(identity(row.values), []).append(at)
        return self._found[sheet].setdefault(identity(keys), [])


def further_periods(periods: Sequence[str], count: int) -> list[str]:
    """The labels that follow these; none where they do not say how they go on."""
    last, steps = periods[-1], range(1, count + 1)
    times = [time for label in periods[-2:] if len(meant := times_meant(label)) == 1 for time in meant]
    labels = []
    if len(times) == 2 and times[1].year:
        earlier, latest = (time.start for time in times)
        if earlier.day == latest.day == 1:
            months = 12 * (latest.year - earlier.year) + latest.month - earlier.month
            later = (divmod(12 * latest.year + latest.month - 1 + months * step, 12) for step in steps)
            days = [date(year, month + 1, 1) for year, month in later]
        else:
            days = [latest + (latest - earlier) * step for step in steps]
        labels = [_written_like(last, day) for day in days]
    elif numbered := re.fullmatch(r"(\D*)(\d+)", last):
        labels = [f"{numbered[1]}{int(numbered[2]) + step}" for step in steps]
    known = set(map(period_identity, periods))
    return labels if known.isdisjoint(map(period_identity, labels)) else []


def _written_like(label: str, day: date) -> str:
    match times_meant(label)[0].span:
        case "month":
            return f"{day:%b %Y}" if any(map(str.isalpha, label)) else f"{day:%Y-%m}"
        case "quarter":
            return f"Q{(day.month + 2) // 3} {day.year}"
        case "half":
            return f"H{(day.month + 5) // 6} {day.year}"
        case "week":
            return f"{day:%G-W%V}"
    return day.isoformat()


def key_of(values: Mapping[str, Value], key: str) -> object:
    name = str(values.get(key, "")).strip()
    if not name:
        return None
    return period_identity(name) if key == "period" else fold(name)
