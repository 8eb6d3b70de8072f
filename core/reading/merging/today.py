"""What is paid today. It is the current plan, and stands in for the bids that an item does not have yet."""

from collections import defaultdict

from ...data.dataset import Dataset, Row
from ...data.messages import Place
from ...data.names import fold
from ...data.text.words import listing
from ..extracting.entry import Entry
from ..inquiry import Inquiry
from ..kinds import PAID_TODAY
from ..values.amounts import tidy


def _names(row: Row | Entry, *keys: str) -> tuple[str, ...]:
    return tuple(fold(str(row.values.get(key, ""))) for key in keys)


def todays_orders(entries: list[Entry], demand: Dataset) -> list[Row]:
    """Each period's demand, from today's suppliers in the shares that their rows have."""
    paid = [each for each in entries if each.sheet == PAID_TODAY and "supplier" in each.values]
    weights: defaultdict[object, float] = defaultdict(float)
    for entry in (each for each in entries if paid and isinstance(each.values.get("demand"), float)):
        weights[entry.place[:3]] += float(entry.values["demand"])
    sellers: defaultdict[tuple[str, ...], list[Entry]] = defaultdict(list)
    for entry in paid:
        sellers[_names(entry, "product", "site")].append(entry)
    scenarios = max(len({_names(row, "scenario") for row in demand.rows("Demand")} - {("",)}), 1)
    orders: dict[tuple[str, ...], Row] = {}
    for row in demand.rows("Demand") if paid else ():
        own, needed = sellers.get(_names(row, "product", "site"), []), row.values.get("demand")
        whole = sum(weights[each.place[:3]] for each in own)
        for entry in own if isinstance(needed, float) and needed > 0 and whole else ():
            values = {key: row.values[key] for key in ("product", "site", "period") if key in row.values}
            values |= {"supplier": entry.values["supplier"], "price": entry.values["current price"]}
            key = _names(Row(values), "supplier", "product", "site", "period")
            share = weights[entry.place[:3]] / whole / (scenarios if "scenario" in row.values else 1)
            so_far = float(orders[key].values["quantity"]) if key in orders else 0.0
            values["quantity"] = tidy(so_far + float(needed or 0) * share)
            orders[key] = Row(
                values,
                dict.fromkeys(values, entry.places["current price"]) | {"supplier": entry.places["supplier"]},
            )
    return list(orders.values())


def without_stand_ins(dataset: Dataset) -> Dataset:
    """They are today's very prices: from the same cells, or else the only offers that there are."""
    if dataset.rows("Past purchases"):
        return dataset  # A history's prices are offers in their own right.
    today = {
        (*_names(row, "supplier", "product", "site"), row.values.get("price")): row
        for row in dataset.rows("Current plan")
        if "price" in row.values
    }
    priced = [row for row in dataset.rows("Offers") if "price" in row.values] if today else []
    alike = [
        (row, twin)
        for row in priced
        if (twin := today.get((*_names(row, "supplier", "product", "site"), row.values["price"])))
    ]
    gone = {
        id(row)
        for row, twin in alike
        if len(alike) == len(priced) or row.places.get("price", 0) == twin.places.get("price")
    }
    return (
        dataset.with_rows("Offers", (row for row in dataset.rows("Offers") if id(row) not in gone))
        if gone
        else dataset
    )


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
