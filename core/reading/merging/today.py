"""What is paid today. It is the current plan, and stands in for the bids that an item does not have yet."""

from ...data.dataset import Dataset, Row
from ...data.messages import Place
from ...data.names import fold
from ...data.text.words import listing
from ..entries.common import grouped
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..kinds import PAID_TODAY
from ..values.amounts import tidy


def _names(row: Row | Entry, *keys: str) -> tuple[str, ...]:
    return tuple(fold(str(row.values.get(key, ""))) for key in keys)


def todays_orders(entries: list[Entry], demand: Dataset) -> list[Row]:
    """Each period's demand, from today's suppliers in the shares that their rows have."""
    paid = [each for each in entries if each.sheet == PAID_TODAY and "supplier" in each.values]
    sellers, orders = _shares(paid, entries) if paid else {}, dict[tuple[str, ...], Row]()
    rows = [row for row in demand.rows("Demand") if paid and isinstance(row.values.get("demand"), float)]
    scenarios = len({_names(row, "scenario") for row in rows} - {("",)})
    for row in rows:
        needed = float(row.values["demand"]) / (scenarios if "scenario" in row.values else 1)
        for entry, share in sellers.get(_names(row, "product", "site"), {}).items() if needed > 0 else ():
            _add(orders, row, entry, needed * share)
    return list(orders.values())


def _shares(paid: list[Entry], entries: list[Entry]) -> dict[tuple[str, ...], dict[Entry, float]]:
    rows = grouped((a for a in entries if isinstance(a.values.get("demand"), float)), lambda a: a.place[:3])
    units = {each: sum(float(a.values["demand"]) for a in rows.get(each.place[:3], ())) for each in paid}
    sellers = grouped(paid, lambda each: _names(each, "product", "site"))
    wholes = {key: sum(map(units.__getitem__, own)) for key, own in sellers.items()}
    return {key: {a: units[a] / wholes[key] for a in own} for key, own in sellers.items() if wholes[key]}


def _add(orders: dict[tuple[str, ...], Row], need: Row, paid: Entry, units: float) -> None:
    values = {key: need.values[key] for key in ("product", "site", "period") if key in need.values}
    values |= {"supplier": paid.values["supplier"], "price": paid.values["current price"]}
    key = _names(Row(values), "supplier", "product", "site", "period")
    values["quantity"] = tidy(units + (float(orders[key].values["quantity"]) if key in orders else 0))
    places = dict.fromkeys(values, paid.places["current price"]) | {"supplier": paid.places["supplier"]}
    orders[key] = Row(values, places)


def without_stand_ins(dataset: Dataset) -> Dataset:
    """They are today's very prices: from the same cells, or else the only offers that there are."""
    today = {_priced(row): row for row in dataset.rows("Current plan") if "price" in row.values}
    if not today or dataset.rows("Past purchases"):
        return dataset  # A history's prices are offers in their own right.
    twins = [(row, today.get(_priced(row))) for row in dataset.rows("Offers") if "price" in row.values]
    are_all = all(twin for _, twin in twins)
    same = (a for a, twin in twins if twin and a.places.get("price", 0) == twin.places.get("price"))
    gone = set(map(id, (row for row, _ in twins) if are_all else same))
    kept = (row for row in dataset.rows("Offers") if id(row) not in gone)
    return dataset.with_rows("Offers", kept) if gone else dataset


def _priced(row: Row) -> tuple[object, ...]:
    return *_names(row, "supplier", "product", "site"), row.values["price"]


def with_stand_ins(dataset: Dataset, inquiry: Inquiry) -> Dataset:
    paid = [row for row in dataset.rows("Current plan") if "price" in row.values]
    offered = {_names(row, "product") for row in dataset.rows("Offers") if paid and "price" in row.values}
    offers = {
        _names(row, "supplier", "product", "site"): Row(
            {key: value for key, value in row.values.items() if key not in ("period", "quantity")}, row.places
        )
        for row in paid
        if _names(row, "product") not in offered
    }
    if offers and offered:
        names = listing(dict.fromkeys(str(row.values["product"]) for row in offers.values()))
        inquiry.note(Place(), f"There is no bid yet for {names}, so today's price stands in.", "warning")
    return dataset.with_rows("Offers", (*dataset.rows("Offers"), *offers.values())) if offers else dataset
