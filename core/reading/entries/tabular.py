"""Each figure of a table with the keys of its row and its column, as entries of the sheet it belongs to."""

import re
from collections import Counter, defaultdict
from functools import cache

from ...data.dataset import Value
from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ..cells.grid import Formatted, text_of
from ..meaning.bids import is_borne_out
from ..meaning.keys import DECLARED_KEYS
from ..meaning.labels import DataRow
from ..meaning.meaning import CRITERION_FACTS, ORDERS, Use
from ..tables.lines import is_year
from ..values.amounts import tidy
from ..values.numbers import figure_in, is_dash, says_nothing
from ..values.units import LUMP_SUMS, currency_named, pack_in, unit_name
from .entry import Entry, Timed
from .figures import Figures
from .offers import DISAGREES, read_price
from .scores import criterion_entries, score_entries
from .terms import READERS, Tax, note_timing, pack_of

_NO_LIMIT = re.compile(r"unlimited|no limit|no max\w*|no min\w*|no moq|any|never|∞", re.IGNORECASE)
_UNDECIDED = re.compile(r"tb[acd]|pending|unknown|\?+", re.IGNORECASE)
_OF_THE_PRICE = ("price", "total", "pack size", "tax rate", "tax basis")
_BY_THE_CELL_ALONE = {
    "min order",
    "capacity",
    "available",
    "order multiple",
    "lead time",
    "defect rate",
    "weight",
}
ByKeys = dict[tuple[str, ...], Entry]
_OF_A_WHOLE_BID = ("order cost", "min order value", "free delivery from")


def table_entries(figures: Figures) -> list[Entry]:
    by_heading: defaultdict[tuple[object, ...], list[Use]] = defaultdict(list)
    repeats: Counter[tuple[object, ...]] = Counter()
    for use in figures.meaning.values:
        across = tuple(sorted(use.across.items()))
        by_heading[across, repeats[across, use.field]].append(use)
        repeats[across, use.field] += 1
    shared = {use.field: use for use in by_heading.get(((), 0), ()) if use.field in _OF_THE_PRICE[2:]}
    groups = [_Group(figures, uses, shared) for uses in by_heading.values() or [[]]]
    quantities = figures.meaning.using("demand") if figures.meaning.role == "Offers" else []
    groups[0].is_alone = len(groups) == 1 and groups[0].fields.keys() == {"price"}
    entries = list(criterion_entries(figures))
    for row in figures.rows:
        keyed = _keyed(figures, row)
        keyed.quantity = _quantity(figures, row, quantities[0]) if quantities else None
        for group in groups:
            group.read(row, keyed, entries)
    return entries


def _quantity(figures: Figures, row: DataRow, use: Use) -> float | None:
    """Of a line in a tender. A lump sum is one."""
    cell = figures.cell(row, use) if "period" not in use.across else ""
    if figure_in(cell) and isinstance(value := figures.value(row, use, "demand"), float):
        return value
    said = (unit_name(text_of(cell)), unit_name(row.label("unit")))
    return 1.0 if LUMP_SUMS.intersection(said) and (says_nothing(cell) or said[0] in LUMP_SUMS) else None


def _keyed(figures: Figures, row: DataRow) -> Entry:
    """An entry with the row's keys alone."""
    labels = row.labels
    number = labels["line"][0][0] if "line" in labels else ""
    line = f"line {number}" if number else f"row {row.index + 1}" if figures.compares_suppliers else ""
    section = _section(figures, row) if figures.variants or "lot" in labels else row.section
    entry = Entry(figures.meaning.role, {}, {}, figures.table.id, {}, "", (line, section))
    for key, found in labels.items():
        if key in DECLARED_KEYS:
            entry.values[key], entry.places[key] = found[0]
            if len(found) > 1:
                entry.aliases[key] = [text for text, _ in found[1:]]
    if "period" in entry.aliases:
        entry.values["period"] = _with_year(entry.name("period"), entry.aliases["period"])
    if "from quantity" in labels:
        entry.values["from quantity"] = _tier_start(entry.name("from quantity"))
    if entry.sheet == "Currencies" and "currency" in labels:
        entry.values["currency"], entry.places["currency"] = (
            currency_named(row.label("currency")),
            labels["currency"][0][1],
        )
    if "unit" in labels:
        entry.unit = "pack" if pack_in(row.label("unit")) else unit_name(row.label("unit"))
    if "lot" in labels:
        entry.lot = row.label("lot")
    return entry


def _section(figures: Figures, row: DataRow) -> str:
    """With the lot, size or colour, which makes two lines with one description two products."""
    variants = (text_of(figures.cells[row.index][at]) for at in figures.variants)
    return ", ".join(filter(None, [row.label("lot") or row.section, *variants]))


def _with_year(label: str, others: list[str]) -> str:
    """One period from a column of years and a column of months, weeks or quarters."""
    year = next(filter(is_year, others), "")
    if not year or year in label or re.search(r"\d{4}", label):
        return label
    return f"{year}-{int(label):02}" if label.isdecimal() and year.isdecimal() else f"{label} {year}"


def _tier_start(text: str) -> Value:
    found = re.match(r"\D*?(\d{1,3}(?:[,. ]\d{3})+|\d+)(\.\d+)?", text)
    if re.match(r"up to|<|≤|under|any|all", text, re.IGNORECASE):
        return 0.0
    return float(re.sub(r"\D", "", found[1]) + (found[2] or "")) if found else text


@cache
def _other_keys(sheet: str, field: str) -> frozenset[str]:
    """Those by which that sheet does not keep that field."""
    column = SHEETS[sheet].columns[field]
    kept = {key.name for key in SHEETS[sheet].keys if key.name not in column.same_across}
    return frozenset(DECLARED_KEYS.keys() - kept - ({"from quantity"} if field == "price" else set()))


def _within(sheet: str, field: str, keyed: Entry) -> Entry:
    values, places = keyed.values.copy(), keyed.places.copy()
    for key in values.keys() & _other_keys(sheet, field):
        del values[key]
        places.pop(key, None)
    if sheet == "Discounts":
        values.setdefault("from quantity", 0.0)
    entry = Entry(sheet, values, places, keyed.table, keyed.aliases, keyed.unit, keyed.line, keyed.quantity)
    entry.lot = keyed.lot
    return entry


def _add(entry: Entry, field: str, value: Value, place: Place, by_keys: ByKeys) -> Entry:
    """To the row's entry with the same keys, if it has one already."""
    entry = by_keys.setdefault((entry.sheet, entry.timed, *entry.values), entry)
    entry.values[field], entry.places[field] = value, place
    return entry


class _Group:
    """The columns under one bidder, period or scenario."""

    def __init__(self, figures: Figures, uses: list[Use], shared: dict[str, Use]) -> None:
        self.figures, self.uses, self.role = figures, uses, figures.meaning.role
        self.fields = {use.field: use for use in uses}
        self.terms = shared | self.fields
        self.across = uses[0].across if uses else {}
        self.whose = figures.meaning.survey.whose.get(uses[0].profile) if uses else None
        priced = self.fields.get("price") or self.fields.get("total")
        self.tax = Tax(figures, priced, self.terms) if priced else None
        self.is_alone = False
        """The table's only figure is a price, so the row's keys need no copy."""
        self.met: dict[tuple[object, ...], tuple[Value, Timed]] = {}
        self.is_named = bool(priced and is_borne_out(priced.profile, figures.meaning.survey))

    def read(self, row: DataRow, keyed: Entry, entries: list[Entry]) -> None:
        figures = self.figures
        if self.across or self.whose:
            keyed = self._with_headings(row, keyed)
        fields = self._fields_in(row) if row.field else self.fields
        price = None
        if self.role not in ORDERS and ("price" in fields or "total" in fields):
            offer = keyed if self.is_alone and not row.field else _within("Offers", "price", keyed)
            if read_price(figures, row, fields, offer):
                price = self._complete(offer, row, fields)
                entries.append(offer)
        by_keys: ByKeys = {}
        for field, use in fields.items():
            if field in _OF_THE_PRICE or (not row.field and self._repeats(row, use, keyed, by_keys)):
                continue
            if field == "score" or (field in CRITERION_FACTS and self.role in ("Scores", "Criteria")):
                entries += score_entries(figures, row, use, field, keyed)
            elif (value := _value(figures, row, use, field, keyed.quantity, price)) is not None:
                entry = _within(figures.sheets[field], field, keyed)
                note_timing(entry, figures, row, use, field)
                if (
                    field in _BY_THE_CELL_ALONE
                    and not row.field
                    and figure_in(figures.cells[row.index][use.profile.index])
                ):
                    self.met[self._cell_key(row, use)] = value, entry.timed
                self._describe(_add(entry, field, value, figures.place(row, use), by_keys), row, use, field)
        entries += by_keys.values() or ([keyed] if keyed.sheet == "Rules" else [])

    def _cell_key(self, row: DataRow, use: Use) -> tuple[object, ...]:
        cell, currency = self.figures.cells[row.index][use.profile.index], row.labels.get("currency")
        return use, cell, isinstance(cell, Formatted) and cell.format, currency and currency[0][0]

    def _repeats(self, row: DataRow, use: Use, keyed: Entry, by_keys: ByKeys) -> bool:
        """A term such as a minimum order has few different figures, and each is read only once."""
        if not self.met or (found := self.met.get(self._cell_key(row, use))) is None:
            return False
        entry = _within(self.figures.sheets[use.field], use.field, keyed)
        entry.timed = found[1]
        _add(entry, use.field, found[0], self.figures.place(row, use), by_keys)
        return True

    def _with_headings(self, row: DataRow, keyed: Entry) -> Entry:
        entry = Entry(keyed.sheet, dict(keyed.values), dict(keyed.places), keyed.table, keyed.aliases)
        entry.unit, entry.line, entry.quantity, entry.lot = keyed.unit, keyed.line, keyed.quantity, keyed.lot
        for key, label in self.across.items():
            entry.values[key] = _with_year(label, [entry.name(key)]) if key == "period" else label
            entry.places[key] = self.uses[0].profile.place
        if "from quantity" in self.across:
            start = self.uses[0].profile.starts
            said = (
                text_of(self.figures.cells[row.index][start.index]) if start else self.across["from quantity"]
            )
            entry.values["from quantity"] = _tier_start(said)
        if self.whose:
            entry.values["supplier"] = text_of(self.figures.cells[row.index][self.whose.index])
            entry.places["supplier"] = self.figures.table.grid.place(row.index, self.whose.index)
        return entry

    def _fields_in(self, row: DataRow) -> dict[str, Use]:
        """Where the row says what its figures are."""
        if row.field in _OF_A_WHOLE_BID and self.role == "Offers":
            filled = (
                use
                for use in self.uses
                if use.field in ("price", "total") and self.figures.cell(row, use) != ""
            )
            return {row.field: use} if (use := next(iter(reversed(list(filled))), None)) else {}
        # A tender's quantity stays one, whatever the row says of the figures under the bidders.
        own = ("demand",) if self.figures.compares_suppliers else ()
        return {use.field if use.field in own else row.field: use for use in self.uses}

    def _complete(self, offer: Entry, row: DataRow, fields: dict[str, Use]) -> float | None:
        """Adds the offer's pack and takes out tax. Returns the price."""
        price = offer.values.get("price")
        if not isinstance(price, float):
            return None
        if "pack size" in self.terms or offer.unit == "pack":
            use = fields.get("price") or fields["total"]
            offer.pack = pack_of(self.figures, row, self.terms.get("pack size"), use, offer)
            self._match_total(offer, price, row, fields)
        offer.is_proven = offer.is_proven or self.is_named
        if self.tax and self.tax.applies:
            offer.values["price"] = price = self.tax.without(price, row)
        return price

    def _match_total(self, offer: Entry, price: float, row: DataRow, fields: dict[str, Use]) -> None:
        """A total that counts the packs in the quantity shows that the price is a pack's."""
        if offer.pack and offer.quantity and offer.context == DISAGREES:
            total, packs = self.figures.value(row, fields["total"], "total"), offer.quantity / offer.pack.size
            if isinstance(total, float) and packs - 0.01 <= total / price < packs + 1:
                offer.pack, offer.context, offer.extended = offer.pack._replace(priced="pack"), "", total

    def _describe(self, entry: Entry, row: DataRow, use: Use, field: str) -> None:
        figures = self.figures
        if field == "demand":
            heading, figure = figures.amounts(row, use, field).heading, figure_in(figures.cell(row, use))
            entry.unit = unit_name((figure and figure.measure.unit) or entry.unit or heading.unit)
            entry.standby = 1 if self.role == "Offers" else 2 * _is_bid_form(figures, entry)
        elif field == "quantity":
            entry.sheet = "Open orders" if row.is_open else entry.sheet
            entry.extended = self._spend(row, entry.values[field])
        elif field in _OF_A_WHOLE_BID and row.field == "order cost":
            entry.extended = value if isinstance(value := entry.values[field], float) else None
        elif "emission" in field and (per := unit_name(figures.amounts(row, use, field).heading.per)) not in (
            "",
            "each",
        ):
            entry.unit = per

    def _spend(self, row: DataRow, quantity: Value) -> float | None:
        """On a line of an order, without tax: its total, or else its price times its quantity."""
        figures, found = self.figures, None
        if (use := self.terms.get("total")) and figure_in(figures.cell(row, use)):
            found = figures.value(row, use, "total")
        if not found and "price" in self.terms and isinstance(quantity, float):
            offer = Entry("Offers", {}, {})
            read_price(figures, row, {"price": self.terms["price"]}, offer)
            found = tidy(price * quantity) if isinstance(price := offer.values.get("price"), float) else None
        if not isinstance(found, float):
            return None
        return self.tax.without(found, row) if self.tax and self.tax.applies else found


def _value(
    figures: Figures, row: DataRow, use: Use, field: str, quantity: float | None, price: float | None
) -> Value | None:
    cell = figures.cell(row, use)
    if field == "demand" and figures.meaning.role == "Offers" and "period" not in use.across:
        return quantity if quantity is not None or says_nothing(cell) else figures.value(row, use, field)
    if not figure_in(cell):
        if field in ("demand", "quantity") and says_nothing(cell) and not _UNDECIDED.fullmatch(text_of(cell)):
            return 0.0 if cell != "" or "period" in use.across else None
        if field in ("demand", "quantity", "value") and not (cell == "" or is_dash(cell)):
            return figures.value(row, use, field)
        is_none = field == "available" and text_of(cell).casefold() in ("none", "nil")
        if (says_nothing(cell) and not is_none) or _NO_LIMIT.fullmatch(text_of(cell)):
            return None
    read = READERS.get(field)
    return read(figures, row, use, price) if read else figures.value(row, use, field)


def _is_bid_form(figures: Figures, entry: Entry) -> bool:
    survey = figures.meaning.survey
    return "period" not in entry.values and (survey.topic == "Offers" or survey.has_price_column)
