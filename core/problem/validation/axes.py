"""The names of a problem, and each row's names turned into positions."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

from ...data.messages import Note
from ...data.names import fold, unknown_name
from ...data.periods import period_identity, sort_periods
from ...data.text.words import listing
from ..scenarios import ONE_SCENARIO
from .records import Findings, Record


class Axis:
    """Names in order. The first spelling of each one stands for all its spellings."""

    def __init__(
        self, key: str, home: str, names: Iterable[str], identity: Callable[[str], Hashable] = fold
    ) -> None:
        self.key = key
        self.home = home
        self._identity = identity
        first: dict[Hashable, str] = {}
        for name in dict.fromkeys(names):
            first.setdefault(identity(name), name)
        self.names = tuple(first.values())
        self._by_identity = {each: position for position, each in enumerate(first)}
        self.spellings: dict[str, int | None] = {}

    def __len__(self) -> int:
        return len(self.names)

    def find(self, name: str) -> int | None:
        if name not in self.spellings:
            self.spellings[name] = self._by_identity.get(self._identity(name))
        return self.spellings[name]


@dataclass(frozen=True)
class Axes:
    product: Axis
    supplier: Axis
    period: Axis
    scenario: Axis

    def __iter__(self) -> Iterator[Axis]:
        return iter((self.product, self.supplier, self.period, self.scenario))


def given(records: list[Record], column: str) -> list[str]:
    return [record.values[column] for record in records if column in record.values]


def find_axes(records: dict[str, list[Record]], lines: Iterable[str]) -> Axes:
    periods = sort_periods(dict.fromkeys(given(records["Demand"], "period")))
    # Who supplies today at a known price need not bid.
    paid = [record for record in records["Current plan"] if "price" in record.values]
    return Axes(
        product=Axis("product", "Demand", lines, str),
        supplier=Axis("supplier", "Offers", given(records["Offers"] + paid, "supplier")),
        period=Axis("period", "Demand", periods, period_identity),
        scenario=_scenarios(records),
    )


def _scenarios(records: dict[str, list[Record]]) -> Axis:
    # One sheet names them all, so that a misspelling elsewhere cannot become a scenario of its own.
    for sheet in ("Scenarios", "Demand", "Offers", "Suppliers", "Products", "Currencies"):
        if names := given(records[sheet], "scenario"):
            return Axis("scenario", sheet, names)
    return Axis("scenario", "Scenarios", [ONE_SCENARIO])


def resolve_names(records: list[Record], axes: Iterable[Axis], findings: Findings) -> list[Record]:
    """Replaces names by positions, and keeps the records whose names are all known."""
    for axis in axes:
        remedies: dict[str, str] = {}
        known = []
        for record in records:
            name = record.values.get(axis.key)
            position = None if name is None else axis.find(name)
            if name is not None and position is None:
                if name not in remedies:
                    remedies[name] = unknown_name(
                        name, list(axis.names), f"add it to {axis.home} or delete this row"
                    )
                findings.fault(
                    record, axis.key, f"The {axis.key} “{name}” is not in {axis.home}.", remedies[name]
                )
                continue
            if position is not None:
                record.values[axis.key] = position
            known.append(record)
        records = known
    return records


def note_other_spellings(axes: Iterable[Axis], findings: Findings) -> None:
    pairs = [
        f"“{spelling}” as “{axis.names[position]}”"
        for axis in axes
        for spelling, position in axis.spellings.items()
        if position is not None and spelling != axis.names[position]
    ]
    if pairs:
        findings.notes.append(Note(f"Names spelt in more than one way were matched: {listing(pairs)}."))
