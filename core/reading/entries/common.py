"""What all the steps after extraction do with entries."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

from ...data.dataset import Row, Value
from ..extracting.entry import Entry

Member = TypeVar("Member")
Key = TypeVar("Key")


def grouped(members: Iterable[Member], key: Callable[[Member], Key]) -> dict[Key, list[Member]]:
    groups: dict[Key, list[Member]] = {}
    for member in members:
        groups.setdefault(key(member), []).append(member)
    return groups


def pair_of(row: Row | Entry) -> tuple[str, str]:
    return str(row.values.get("supplier", "")), str(row.values.get("product", ""))


def price_of(entry: Entry) -> float:
    return float(entry.values["price"])


def term_of(price: Entry, sheet: str, terms: dict[str, Value]) -> Entry:
    """Of the same offer and from the same cell, for all periods."""
    keys = {key: price.values[key] for key in ("supplier", "product") if key in price.values}
    places = {key: price.places[key] for key in keys} | dict.fromkeys(terms, price.place)
    return replace(price, sheet=sheet, values=keys | terms, places=places, pack=None)
