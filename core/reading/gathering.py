"""Gathers the days of a workbook of our own into weeks or months, with the figures that are per period."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from ..data.dataset import Dataset, Row, Value
from ..data.messages import Place
from ..data.names import fold
from ..data.periods import times_meant
from ..data.schema.sheets import SHEETS
from ..data.text.numbers import number
from .inquiry import Inquiry

MOST_DAYS = 120
GATHERED = {"Days": "", "Weeks": "%G-W%V", "Months": "%Y-%m"}
_ADDED_UP = {"Demand": "demand", "Open orders": "quantity", "Current plan": "quantity"}


def with_days_gathered(dataset: Dataset, inquiry: Inquiry) -> Dataset:
    """Offered for many days, where only quantities have dates: a dated price or rule has no sum."""
    if not (days := _days(dataset)) or not (planned := {days[each] for each in _periods(dataset, "Demand")}):
        return dataset
    place = Place(*dataset.place("Demand", 0, "period")[:2])
    key = f"periods:{place.file}"
    if len(planned) <= MOST_DAYS and not inquiry.told(key):
        return dataset
    text = f"The demand has {len(planned):,} different dates. What are the plan's periods?"
    answer = inquiry.offer(key, place, text, *GATHERED)
    if not (pattern := GATHERED[answer]):
        return dataset

    each = len(planned) / len({day.strftime(pattern) for day in planned})
    new_label = {label: day.strftime(pattern) for label, day in days.items()}
    for sheet, rows in dataset.tables.items():
        if sheet in _ADDED_UP:
            dataset = dataset.with_rows(sheet, _added_up(sheet, rows, new_label))
        elif sheet in SHEETS:
            dataset = dataset.with_rows(sheet, [_stretched(sheet, row, each) for row in rows])
    inquiry.note(
        place,
        f"Its dates are gathered into {answer.lower()}, of {number(each, 1)} dates on average. "
        "Capacities, caps, stock costs, interest and lead times that you gave are converted to match.",
        "assumption",
    )
    return dataset


def _days(dataset: Dataset) -> dict[str, date]:
    times = {label: times_meant(label) for sheet in _ADDED_UP for label in _periods(dataset, sheet)}
    days = {label: each[0].start for label, each in times.items() if len(each) == 1 and each[0].span == "day"}
    others = dataset.tables.keys() - {*_ADDED_UP, "Past purchases"}
    return {} if not days or len(days) < len(times) or any(_periods(dataset, a) for a in others) else days


def _periods(dataset: Dataset, sheet: str) -> set[str]:
    return {str(row.values["period"]) for row in dataset.rows(sheet) if "period" in row.values}


def _added_up(sheet: str, rows: Sequence[Row], new_label: Mapping[str, str]) -> list[Row]:
    """A row that validation will refuse stays by itself, so that its fault still names its cell."""
    column, keys = _ADDED_UP[sheet], [key.name for key in SHEETS[sheet].keys]
    sums: dict[tuple[Value | None, ...], Row] = {}
    unsound = []
    for row in _for_each_scenario(rows):
        values = dict(row.values)
        if "period" in values:
            values["period"] = new_label[str(values["period"])]
        figure, key = values.get(column), tuple(map(values.get, keys))
        if not isinstance(figure, int | float) or figure < 0:
            unsound.append(replace(row, values=values))
        elif first := sums.get(key):
            sums[key] = replace(first, values=values | {column: float(first.values[column]) + figure})
        else:
            sums[key] = replace(row, values=values)
    return [*sums.values(), *unsound]


def _for_each_scenario(rows: Sequence[Row]) -> list[Row]:
    """A row with no scenario counts in those that do not override it that day, which a sum would hide."""

    def name(row: Row, key: str) -> str:
        return fold(str(row.values.get(key, "")))

    named: defaultdict[str, dict[str, Value]] = defaultdict(dict)
    for row in (each for each in rows if "scenario" in each.values):
        named[name(row, "product")][name(row, "scenario")] = row.values["scenario"]
    given = {(name(row, "product"), name(row, "period"), name(row, "scenario")) for row in rows}
    copies = [
        replace(row, values={**row.values, "scenario": scenario})
        for row in rows
        if "scenario" not in row.values
        for folded, scenario in named[name(row, "product")].items()
        if (name(row, "product"), name(row, "period"), folded) not in given
    ]
    return [*rows, *copies]


def _stretched(sheet: str, row: Row, times: float) -> Row:
    """For periods that are `times` as long."""
    values = dict(row.values)
    for name, figure in row.values.items():
        column = SHEETS[sheet].columns.get(name)
        if column is None or not isinstance(figure, int | float) or figure < 0:
            continue
        if column.per.endswith("period"):
            values[name] = figure * times
        elif column.unit == "periods":
            values[name] = float(int(figure / times + 0.5))
        elif sheet == "Settings" and fold(str(values.get("setting"))) == fold("interest rate"):
            values[name] = (1 + min(figure, 1)) ** times - 1
    return replace(row, values=values)
