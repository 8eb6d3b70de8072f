"""Results that are more often a misreading than the truth, whatever the layout. Each is put to the user."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from ...data.dataset import Dataset
from ...data.names import fold
from ...text.numbers import number
from ...text.words import listing
from ..entries.entry import Entry
from ..inquiry import Inquiry

Source = Dataset | list[Entry]
FAR_BELOW_THROUGHOUT = 4.0
"""A supplier is in doubt whose typical price is this many times below every rival's."""
FAR_BELOW_ONCE = 8.0
"""So is one price that no total bears out. Slipping a decimal gives 10."""
LARGE_MOVE = 3.0
_BELIEVE = ("Right as they are", "Leave these prices out")
_LATER = ("Use the new figures", "Keep the earlier ones")


def doubt_low_prices(sources: Sequence[Source], needed: set[str], inquiry: Inquiry) -> set[Entry]:
    """Returns the prices that the user does not believe. Only those in buyers' files are compared."""
    entries = [entry for source in sources if isinstance(source, list) for entry in source]
    lowest: defaultdict[str, dict[str, tuple[float, Entry]]] = defaultdict(dict)
    for entry in entries:
        if isinstance(price := entry.values.get("price"), float) and price > 0:
            own, supplier = lowest[entry.name("product")], entry.name("supplier")
            if supplier not in own or price < own[supplier][0] or entry.table != own[supplier][1].table:
                own[supplier] = price, entry
    best_discounts: dict[tuple[str, str], float] = {}
    for entry in entries:
        if isinstance(discount := entry.values.get("discount"), float) and 0 < discount < 1:
            offer = entry.name("product"), entry.name("supplier")
            best_discounts[offer] = max(discount, best_discounts.get(offer, 0))
    ratios: defaultdict[str, list[tuple[float, Entry]]] = defaultdict(list)
    for product, own in lowest.items():
        if len(own) > 1 and (not needed or product in needed):
            net = sorted(
                (price * (1 - best_discounts.get((product, name), 0)), name)
                for name, (price, _) in own.items()
            )
            for supplier, (price, entry) in own.items():
                ratios[supplier].append((net[supplier == net[0][1]][0] / price, entry))
    doubted: set[Entry] = set()
    for supplier, lines in ratios.items():
        if len(lines) > 1 and median(ratio for ratio, _ in lines) >= FAR_BELOW_THROUGHOUT:
            doubted |= _ask(supplier, lines, entries, inquiry)
        elif odd := [
            (ratio, each) for ratio, each in lines if ratio >= FAR_BELOW_ONCE and not each.is_proven
        ]:
            doubted |= _ask(supplier, odd, entries, inquiry)
    return doubted


def _ask(
    supplier: str, lines: list[tuple[float, Entry]], entries: list[Entry], inquiry: Inquiry
) -> set[Entry]:
    ratio, first = max(lines, key=lambda line: line[0])
    products = [entry.name("product") for _, entry in lines]
    price = float(first.values["price"])
    text = f"{supplier} asks a fraction of every rival's price for {listing(products, 3)}: "
    text += f"{number(price)} against {number(price * ratio)}."
    if all(entry.is_proven for _, entry in lines):
        inquiry.note(first.place, f"{text} Check that all quote for the same unit and currency.", "warning")
        return set()
    remedy = "Check that all quote for the same unit and currency."
    answer = inquiry.ask(
        f"low prices:{supplier}", first.place, f"{text} Are these prices right?", remedy, *_BELIEVE
    )
    named = set(products) if answer == _BELIEVE[1] else set()
    return (
        {each for each in entries if each.name("supplier") == supplier and each.name("product") in named}
        if named
        else set()
    )


def _figures(source: Source, sheet: str, column: str) -> dict[tuple[str, str], float]:
    """The mean figure of each offer or product."""
    rows = (
        source.rows(sheet)
        if isinstance(source, Dataset)
        else [each for each in source if each.sheet == sheet]
    )
    found: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    for row in rows:
        if isinstance(figure := row.values.get(column), float) and figure > 0:
            names = str(row.values.get("supplier", "")), str(row.values.get("product", ""))
            # Demand by quarter is rightly three times that by month, so only like periods are compared.
            found[fold(names[0] or str(row.values.get("period", ""))), fold(names[1])].append(figure)
    return {key: sum(each) / len(each) for key, each in found.items()}


def _gives(source: Source, column: str) -> bool:
    rows = (row for rows in source.tables.values() for row in rows) if isinstance(source, Dataset) else source
    return any(column in row.values for row in rows)


def doubt_large_moves(sources: Sequence[Source], inquiry: Inquiry) -> Iterator[Entry]:
    """The later entries that the user turns down. A workbook of ours may be a draft, so that only warns."""
    for sheet, column, what in (("Offers", "price", "prices"), ("Demand", "demand", "demand")):
        givers = [source for source in sources if _gives(source, column)]
        earlier: dict[tuple[str, str], tuple[float, bool]] = {}
        for source in givers if len(givers) > 1 else ():
            own = _figures(source, sheet, column)
            shared = [key for key in own if key in earlier]
            factor = median(own[key] / earlier[key][0] for key in shared) if shared else 1.0
            if isinstance(source, list) and not 1 / LARGE_MOVE < factor < LARGE_MOVE:
                later = [entry for entry in source if entry.sheet == sheet and column in entry.values]
                move = (
                    f"{number(factor)} times as high" if factor > 1 else f"{number(1 / factor)} times lower"
                )
                text = f"This file replaces the earlier {what} with figures {move}."
                remedy, place = (
                    "Check that it holds what we took it for, in the same unit.",
                    later[0].sheet_place,
                )
                if all(earlier[key][1] for key in shared):
                    inquiry.note(place, f"{text} {remedy}", "warning")
                elif (
                    inquiry.ask(f"new {what}:{place.file}", place, f"{text} Is that right?", remedy, *_LATER)
                    == _LATER[1]
                ):
                    yield from later
                    continue
            earlier |= {key: (figure, isinstance(source, Dataset)) for key, figure in own.items()}


def doubt_no_orders(dataset: Dataset, files: list[list[Entry]], inquiry: Inquiry) -> Dataset:
    """A plan that orders nothing has usually taken someone else's stock for the buyer's."""
    need: defaultdict[str, float] = defaultdict(float)
    for sheet, column, sign in (
        ("Demand", "demand", 1),
        ("Products", "opening stock", -1),
        ("Open orders", "quantity", -1),
    ):
        for row in dataset.rows(sheet):
            if isinstance(figure := row.values.get(column), float):
                need[fold(str(row.values.get("product")))] += sign * figure
    if not dataset.rows("Demand") or not dataset.rows("Offers") or any(each > 0 for each in need.values()):
        return dataset
    entries = [entry for own in files for entry in own]
    if stock := next((each for each in entries if each.values.get("opening stock")), None):
        text = "This stock covers all the demand, so the plan would order nothing. Whose is it?"
        options = ("Ours", "Someone else's: leave it out")
        place = stock.places["opening stock"]._replace(row=0)
        if (
            inquiry.ask(f"stock:{place.file}", place, text, "Head a seller's stock “Available”.", *options)
            == options[1]
        ):
            rows = [
                replace(row, values={k: v for k, v in row.values.items() if k != "opening stock"})
                for row in dataset.rows("Products")
            ]
            return dataset.with_rows(
                "Products", (row for row in rows if row.values.keys() - {"product", "period", "scenario"})
            )
    elif first := next((each for each in entries if each.sheet in ("Demand", "Open orders")), None):
        text = "Nothing is left to order: every quantity is 0 or on order. Check the columns that we read."
        inquiry.note(first.sheet_place, text, "warning")
    return dataset
