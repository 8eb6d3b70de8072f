"""Each figure of a table, with the keys of its row and its column, as an entry of the sheet it belongs to."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cache

from ...data.dataset import Value
from ...data.messages import Fault
from ...data.names import fold
from ...data.schema.sheets import SHEETS
from ..cells.grid import Grid, text_of
from ..kinds import CRITERION_FACTS, OF_A_WHOLE_BID, ORDERS, PAID_TODAY, fields_of
from ..recipe import LINE, ColumnUse, Recipe, Term
from ..values.amounts import tidy
from ..values.numbers import figure_in, says_nothing
from ..values.units import DURATIONS, LUMP_SUMS, currency_named, unit_name
from .entry import Entry, Timed
from .figures import Figures, Unread, declared
from .keys import Keys, copied
from .lines import Line
from .marks import Marks
from .prices import Columns, read_price, read_spend

_SHARED = ("pack size", "tax rate", "tax basis")
"""One such column serves every bidder."""
_COUNTS = ("demand", "quantity")
_NO_ENTRY = (*_SHARED, "price", "total", "currency", "unit", "other costs")


@dataclass(frozen=True)
class Extract:
    entries: list[Entry]
    """With their money in its own currency."""
    faults: list[Fault]
    unread: list[Unread]
    nameless: list[int]
    """Rows that lack a name which they need."""


def extract(grid: Grid, recipe: Recipe, table: str = "") -> Extract:
    """What the recipe has beyond the sheet's last row or column is empty."""
    if not (recipe.kind and recipe.cells):
        return Extract([], [], [], [])
    cells = recipe.cells._replace(bottom=min(recipe.cells.bottom, len(grid.rows) - 1))
    width = len(grid.rows[0])
    columns = (a for a in recipe.columns if max(a.index, a.supplier_in or 0, a.from_quantity_in or 0) < width)
    recipe = replace(recipe, cells=cells, columns=tuple(columns))
    reader = _Reader(Figures(grid, recipe), table)
    entries, figures = reader.entries(), reader.figures
    for field in ("price", *_COUNTS):
        texts = (each for each in entries if type(each.values.get(field)) is str)
        figures.unread += (Unread(each.places[field], each.name(field), field) for each in texts)
    return Extract(entries, figures.lines.faults, figures.unread, figures.lines.nameless)


class _Reader:
    def __init__(self, figures: Figures, table: str) -> None:
        self.figures, self.recipe, self.kind = figures, figures.recipe, figures.kind
        lines, is_first_only = list(figures.lines), self.recipe.sections == "alternates"
        self.lines = [line for line in lines if not is_first_only or line.section == lines[0].section]
        self.keys, self.marks = Keys(figures, table), Marks(figures, self.lines, table)
        self.sheets, self.terms = fields_of(self.kind), list(self.recipe.terms or ())
        self.counts = self.recipe.using(*_COUNTS)
        self.added: defaultdict[object, list[ColumnUse]] = defaultdict(list)
        for each in self.counts:
            self.added[_names(each)].append(each)
        self.counted = self.counts[0] if self.counts and self.kind == "Offers" else None
        self.discounts, self.other_costs = self.recipe.using("discount"), self.recipe.using("other costs")

    def entries(self) -> list[Entry]:
        groups, entries = _groups(self.figures.lines.figures), list(self.marks.of_criteria())
        is_once = self.recipe.once_each and not self.counts
        for line in self.lines:
            keyed = self.keys.of_line(line)
            keyed.quantity = self._quantity(line)
            for at, (first, columns) in enumerate(groups):
                own = self.keys.under(first, line, keyed) if first else keyed
                self._read(line, self._as_the_row_says(line, columns), own, entries)
                if is_once and "product" in own.values and (not at or (first and first.product)):
                    entries += self._one(line, columns, own)
        for term in self.terms:
            entries += self._stated(term, entries)
        return _latest_marks(entries) if self.recipe.repeats == "latest" else entries

    def _one(self, line: Line, columns: Columns, keyed: Entry) -> list[Entry]:
        sheet, meaning = (self.kind, "quantity") if self.kind in ORDERS else ("Demand", "demand")
        entry = _within(sheet, meaning, keyed)
        entry.values[meaning], entry.places[meaning] = 1.0, self.figures.grid.place(line.index)
        entry.standby = int(self.kind == "Offers")
        if self.kind in ORDERS:
            self._describe_order(line, columns, entry, 1.0)
        return [entry] if line.use in (LINE, "open") else []

    def _quantity(self, line: Line) -> float | None:
        """Of a line in a tender. A lump sum is one."""
        if not (column := self.counted):
            return 1.0 if self.recipe.once_each else None
        cell = "" if column.period or column.site else self.figures.cell(line, column)
        if not (column.period or column.site) and (value := self._sum(line, column)) is not None:
            return value
        said = (unit_name(text_of(cell)), unit_name(line.label("unit")))
        return 1.0 if LUMP_SUMS.intersection(said) and (says_nothing(cell) or said[0] in LUMP_SUMS) else None

    def _sum(self, line: Line, column: ColumnUse) -> float | None:
        """Several columns of quantities for the same thing are added up."""
        own = (a for a in self.added[_names(column)] if figure_in(self.figures.cell(line, a)))
        parts = [part for a in own if isinstance(part := self.figures.number(line, a, a.meaning), float)]
        return (tidy(sum(parts)) if parts[1:] else parts[0]) if parts else None

    def _as_the_row_says(self, line: Line, columns: Columns) -> Columns:
        if line.use in (LINE, "open", "return"):
            return columns
        is_for_all = line.use in (*OF_A_WHOLE_BID, "discount") and "measure" not in line.labels
        if self.kind == "Offers" and is_for_all:
            money = (columns[name] for name in ("price", "total") if name in columns)
            filled = [each for each in money if self.figures.cell(line, each) != ""]
            return {line.use: filled[-1]} if filled else {}
        # A tender's quantity stays one, whatever the row says of the figures under the bidders.
        own = ("demand",) if self.keys.compares_suppliers else ()
        return {a if a in own else line.use: each for a, each in columns.items() if a not in _SHARED}

    def _read(self, line: Line, columns: Columns, keyed: Entry, entries: list[Entry]) -> None:
        price = self._read_price(line, columns, keyed, entries)
        joined: dict[tuple[object, ...], Entry] = {}
        for meaning, column in columns.items():
            if meaning == "score" or (meaning in CRITERION_FACTS and self.kind in ("Scores", "Criteria")):
                entries += self.marks.read(line, column, meaning, keyed)
            elif meaning == line.use == "discount" and "measure" not in line.labels:
                self._take_off(line, column, keyed, entries)
            elif meaning in _NO_ENTRY:
                continue
            elif (value := self._value(line, column, meaning, keyed, price)) is not None:
                entry = self._entry(line, columns, meaning, keyed, value)
                key = (entry.sheet, entry.timed, entry.currency, entry.unit, *entry.values)
                entry, is_negative = joined.setdefault(key, entry), line.use == "return"
                entry.values[meaning] = -abs(value) if is_negative and type(value) is float else value
                entry.places[meaning] = self.figures.place(line, column)
        entries += joined.values() or ([keyed] if self.kind in ("Rules", "Products") else [])

    def _read_price(self, line: Line, columns: Columns, keyed: Entry, entries: list[Entry]) -> float | None:
        if self.kind in ORDERS or not ("price" in columns or "total" in columns):
            return None
        if read_price(self.figures, line, columns, offer := _within("Offers", "price", keyed)):
            entries.append(offer)
        if offer.pack and offer.pack.priced == "pack" and keyed.quantity and keyed.unit == "pack":
            keyed.unit, keyed.about = "", keyed.about._replace(unit="")  # Its quantity counts pieces.
        return price if isinstance(price := offer.values.get("price"), float) else None

    def _value(
        self, line: Line, column: ColumnUse, meaning: str, keyed: Entry, price: float | None
    ) -> Value | None:
        if column is self.counted and keyed.quantity is not None:
            return keyed.quantity
        if column is self.counted and not column.period and says_nothing(self.figures.cell(line, column)):
            return None
        is_a_sum = len(self.counts) > len(self.added) and meaning == column.meaning in _COUNTS
        if is_a_sum and (total := self._sum(line, column)):
            return total
        if meaning != "discount" or line.use != LINE:
            return self.figures.value(line, column, meaning, price)
        left = 1.0
        for each in (each for each in self.discounts if each.named == column.named):
            if isinstance(share := self.figures.value(line, each, meaning, price), str):
                return share
            left *= 1 - (share or 0)
        return round(1 - left, 12) or None

    def _entry(self, line: Line, columns: Columns, meaning: str, keyed: Entry, value: Value) -> Entry:
        """With its keys and what its figure is measured in."""
        figures, column = self.figures, columns[meaning]
        entry = _within(PAID_TODAY if meaning == "current price" else self.sheets[meaning], meaning, keyed)
        is_from_a_spend = meaning == "rebate" and "from spend" in entry.values
        if declared(meaning, self.kind).unit == "money" or is_from_a_spend:
            entry.currency = figures.currency(line, column)
        if meaning == "demand":
            own = figure.measure.unit if (figure := figure_in(figures.cell(line, column))) else ""
            entry.unit = unit_name(own or entry.unit or figures.measure(line, column).unit)
            entry.standby = int(self.kind == "Offers")
        elif meaning == "quantity":
            self._describe_order(line, columns, entry, value)
        elif meaning == "current price" and (seller := line.labels.get("current supplier")):
            entry.values["supplier"], entry.places["supplier"] = seller
        elif meaning == "rate" and self.kind != "Currencies":
            entry.values = {"currency": currency_named(line.label("currency"))}
        elif meaning == line.use == "order cost" and isinstance(value, float):
            entry.extended = value
        elif meaning in ("emission", "upstream emission"):
            entry.unit = unit_name(figures.measure(line, column).per).replace("each", "") or entry.unit
        elif meaning in ("lead time", "capacity"):
            entry.timed = self._timed(line, column, meaning)
        return entry

    def _describe_order(self, line: Line, columns: Columns, entry: Entry, quantity: Value) -> None:
        entry.sheet = "Open orders" if line.use == "open" else entry.sheet
        read_spend(self.figures, line, columns, entry, quantity)
        costs = (self.figures.number(line, each, "money") for each in self.other_costs)
        entry.other_costs = sum(each for each in costs if isinstance(each, float))

    def _timed(self, line: Line, column: ColumnUse, meaning: str) -> Timed:
        """Lead times and yearly capacities wait for the plan's periods."""
        if meaning == "capacity":
            return "year" if column.per == "year" or "year" in line.label("measure").casefold() else ""
        unit = self.figures.time_unit(line, column)
        return "days" if unit in DURATIONS else "" if unit == "periods" else "unknown"

    def _take_off(self, line: Line, column: ColumnUse, keyed: Entry, entries: list[Entry]) -> None:
        """A discount under a bid, in percent or in money, comes off each of its lines."""
        if figure := figure_in(self.figures.cell(line, column)):
            supplier, amount = keyed.name("supplier"), abs(figure.value(self.recipe.decimal_mark or "."))
            worth = sum(each.extended or 0 for each in _prices_of(supplier, entries))
            whole = 100 if figure.measure.unit == "%" else worth
            if amount >= whole:
                self.figures.skip(line, column, "discount")
            elif amount:
                self.terms.append(Term("discount", amount / whole, supplier))

    def _stated(self, term: Term, entries: list[Entry]) -> list[Entry]:
        offers = _prices_of(term.supplier, entries)
        offers = [each for each in offers if fold(term.product) in ("", fold(each.name("product")))]
        if term.meaning == "discount":
            for each in offers:
                each.values["price"] = tidy(float(each.values["price"]) * (1 - float(term.value)))
            return []
        sheet = {"min order": "Offers", "rebate": "Rebates"}.get(term.meaning, "Suppliers")
        keys = ("supplier", "product") if sheet == "Offers" else ("supplier",)
        more: dict[str, Value] = {"from spend": term.from_spend, "lots": term.lots, term.meaning: term.value}
        place = self.figures.grid.place(*(-1 if at is None else at for at in (term.row, term.column)))
        more = {key: value for key, value in more.items() if value or key == term.meaning}
        named = dict.fromkeys(tuple((key, each.values[key]) for key in keys) for each in offers)
        rows = (dict(names) | more for names in named)
        return [
            Entry(sheet, a, dict.fromkeys(a, place), self.keys.table, currency=term.currency) for a in rows
        ]


def _prices_of(supplier: str, entries: list[Entry]) -> list[Entry]:
    priced = (a for a in entries if a.sheet == "Offers" and isinstance(a.values.get("price"), float))
    return [each for each in priced if "supplier" in each.values and supplier in ("", each.name("supplier"))]


def _names(column: ColumnUse) -> tuple[object, ...]:
    return *column.named.items(), column.supplier_in, column.from_quantity, column.from_quantity_in


def _groups(columns: list[ColumnUse]) -> list[tuple[ColumnUse | None, Columns]]:
    """The columns under each heading, with one of them where that heading names anything."""
    groups: defaultdict[tuple[object, ...], Columns] = defaultdict(dict)
    met: Counter[tuple[object, ...]] = Counter()
    for column in columns:
        named = _names(column)
        repeat = 0 if column.meaning in ("discount", "other costs", *_COUNTS) else met[named, column.meaning]
        groups[named, repeat].setdefault(column.meaning, column)
        met[named, column.meaning] += 1
    unnamed = (None, None, None)
    shared = {name: each for name, each in groups.get((unnamed, 0), {}).items() if name in _SHARED}
    found = [
        (None if a[0] == unnamed else next(iter(own.values())), shared | own) for a, own in groups.items()
    ]
    return found or [(None, {})]


@cache
def _kept_keys(sheet: str, meaning: str) -> frozenset[str]:
    if sheet == PAID_TODAY:
        return frozenset(("product", "site"))
    column = SHEETS[sheet].columns[meaning]
    # A product's stock and costs are a site's own, but its weight and codes are not.
    is_a_fact = sheet == "Products" and column.unit not in ("units", "money")
    across = (*column.same_across, "site" if is_a_fact else "")
    kept = {key.name for key in SHEETS[sheet].keys if key.name not in across}
    return frozenset(kept | {"from quantity"} if meaning == "price" else kept)


def _within(sheet: str, meaning: str, keyed: Entry) -> Entry:
    entry = copied(keyed, sheet)
    for key in keyed.values.keys() - _kept_keys(sheet, meaning):
        del entry.values[key]
        entry.places.pop(key, None)
    if sheet == "Discounts":
        entry.values.setdefault("from quantity", 0.0)
    return entry


def _latest_marks(entries: list[Entry]) -> list[Entry]:
    """Of marks with no date, the last in the list is the latest."""
    keys = ("supplier", "product", "criterion")
    undated = [each for each in entries if each.sheet == "Scores" and "period" not in each.values]
    earlier = set(undated) - set({tuple(map(each.name, keys)): each for each in undated}.values())
    return [each for each in entries if each not in earlier]
