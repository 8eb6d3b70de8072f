"""The canonical tables from a purchase history: last year again, a year later."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Fault, InputError, Place
from ...data.names import fold
from ...data.periods import period_identity
from .basis import Basis, folded, year_behind
from .months import YEAR, month_words, period_label, year_words
from .notes import history_notes, is_history_note, left_out_notes, overlap_notes
from .overlaps import without_overlaps
from .purchases import SHEET, Pair, Purchase, as_rows, gathered, kept_purchases, without_dust
from .year import Year

_MADE = ("Demand", "Offers", "Current plan", SHEET)


def case_from_history(purchases: Iterable[Purchase], basis: Basis | None = None) -> Dataset:
    """With notes on all that was assumed. Raises `InputError` if the months hold nothing to plan."""
    lines, repeated = without_overlaps(purchases)
    basis, history = basis or Basis(), gathered(lines)
    year = _chosen_year(history, basis.last_month)
    tables = {
        "Demand": _demand(year),
        "Offers": _offers(year, basis.limit),
        "Products": _divisible_products(year),
        "Current plan": _current_plan(year),
        SHEET: as_rows(history),
    }
    filled = {name: kept for name, rows in tables.items() if (kept := tuple(rows))}
    return Dataset(filled, (*overlap_notes(repeated), *history_notes(history, year, basis.limit)))


def with_basis(dataset: Dataset, basis: Basis) -> Dataset:
    """The case made again from the history that it keeps, with what the user has added since."""
    history = kept_purchases(dataset)
    fresh, before = case_from_history(history, basis), year_behind(dataset, history)
    notes = (*(note for note in dataset.notes if not is_history_note(note)), *fresh.notes)
    if before and before.last_month == basis.last_month:
        return replace(dataset.with_rows("Offers", _with_limits_of(fresh, dataset)), notes=notes)
    changed, left_out = _in_other_months(dataset, fresh)
    return replace(changed, notes=(*notes, *left_out_notes(left_out)))


def _chosen_year(history: Sequence[Purchase], last_month: int | None) -> Year:
    if not history:
        remedy = "Give lines with a date, a supplier, a product, a quantity and a price."
        raise InputError([Fault(Place(), "The purchase history has no purchase.", remedy)])
    first, last = history[0].month, history[-1].month
    year, place = Year(history, last if last_month is None else last_month), Place(*history[-1].place[:2])
    remedy = f"End it in a month from {month_words(first)} to {month_words(last)}."
    if not first <= year.last_month <= last:
        problem = f"The purchase history does not reach {month_words(year.last_month)}."
        raise InputError([Fault(place, problem, remedy)])
    if not year.prices:
        problem = f"The purchase history has no paid purchase in {year_words(year.last_month)}."
        raise InputError([Fault(place, problem, f"Check its prices. {remedy}")])
    return year


def _row(values: dict[str, Value], source: Purchase) -> Row:
    return Row(values, dict.fromkeys(values, source.place) if any(source.place) else {})


def _demand(year: Year) -> Iterator[Row]:
    sources = {line.product: line for line in year.lines}
    for at, (product, units) in enumerate(year.demand.items()):
        # The first product names every month, so that a month with no purchase is still a period.
        for month in sorted(units) if at else year.months:
            period = period_label(month + YEAR)
            yield _row(
                {"product": product, "period": period, "demand": units.get(month, 0.0)}, sources[product]
            )


def _offers(year: Year, limit: float | None) -> Iterator[Row]:
    for pair, price in year.prices.items():
        values: dict[str, Value] = {"supplier": pair[0], "product": pair[1], "price": price}
        if limit is not None:
            values["available"] = without_dust(limit * year.units[pair])
        yield _row(values, year.by_offer[pair][-1])


def _divisible_products(year: Year) -> Iterator[Row]:
    """What was bought in fractions can be again."""
    for product in dict.fromkeys(line.product for line in year.lines if without_dust(line.quantity) % 1):
        if product in year.demand:
            yield Row({"product": product, "whole units": False})


def _current_plan(year: Year) -> Iterator[Row]:
    """Units that were never paid for go to the main supplier, or today's orders would seem to fall short."""
    orders: defaultdict[tuple[Pair, int], float] = defaultdict(float)
    for pair, by_month in year.deliveries.items():
        if rivals := year.rivals.get(pair[1]):
            seller = pair if pair in year.prices else max(rivals, key=year.units.__getitem__)
            for month, units in by_month.items():
                orders[seller, month] += units
    for (pair, month), units in orders.items():
        keys: dict[str, Value] = {
            "supplier": pair[0],
            "product": pair[1],
            "period": period_label(month + YEAR),
        }
        yield _row(keys | {"quantity": units, "price": year.prices[pair]}, year.by_offer[pair][-1])


def _pair(row: Row) -> Pair:
    return folded((str(row.values.get("supplier")), str(row.values.get("product"))))


def _with_limits_of(fresh: Dataset, dataset: Dataset) -> Iterator[Row]:
    """The dataset's offers, where those that the history knows have `available` as in `fresh`."""
    known = {_pair(row): row.values.get("available") for row in fresh.rows("Offers")}
    for row in dataset.rows("Offers"):
        values = dict(row.values)
        if _pair(row) in known:
            values.pop("available", None)
            if (figure := known[_pair(row)]) is not None and not values.keys() & {"period", "scenario"}:
                values["available"] = figure
        yield Row(values, row.places)


def _in_other_months(dataset: Dataset, fresh: Dataset) -> tuple[Dataset, dict[str, int]]:
    """Footprints, scores, rules and settings stay where the new case has their names and periods.

    Also gives, by sheet, how many rows could not stay.
    """
    added = {
        _pair(row): {name: value for name, value in row.values.items() if name != "available"}
        for row in dataset.rows("Offers")
        if not row.values.keys() & {"period", "scenario"}
    }
    offers = [Row({**added.get(_pair(row), {}), **row.values}) for row in fresh.rows("Offers")]
    changed = fresh.with_rows("Offers", offers)
    known = {
        key: {_identity(key, row) for row in fresh.rows(sheet)}
        for key, sheet in (("product", "Demand"), ("period", "Demand"), ("supplier", "Offers"))
    }
    left_out = {}
    for sheet in (name for name in dataset.tables if name not in _MADE):
        kept = [
            row
            for row in dataset.rows(sheet)
            if all(_identity(key, row) in names for key, names in known.items() if key in row.values)
        ]
        changed = changed.with_rows(sheet, [*kept, *(row for row in fresh.rows(sheet) if row not in kept)])
        left_out[sheet] = len(dataset.rows(sheet)) - len(kept)
    return changed, left_out


def _identity(key: str, row: Row) -> object:
    name = str(row.values[key])
    return period_identity(name) if key == "period" else fold(name)
