"""The price of one unit without tax: from a unit price, a total, or words such as "No bid"."""

from ...data.dataset import Value
from ..cells.grid import text_of
from ..recipe import ColumnUse
from ..values.amounts import tidy
from ..values.numbers import figure_in, says_free, says_included, says_no_bid, says_nothing
from ..values.statuses import is_no, is_yes_or_no
from ..values.tax import tax_basis, tax_included, tax_rate_in
from ..values.units import (
    CONTAINERS,
    NO_MEASURE,
    PRICE_UNITS,
    is_measured,
    is_single,
    measure_in,
    pack_in,
    unit_name,
)
from .entry import Entry, Pack
from .figures import Figures
from .lines import Line

Columns = dict[str, ColumnUse]
"""By meaning: those under one bidder, period or scenario."""
FREE, ZERO, DISAGREES, NO_QUANTITY = "free", "zero", "disagrees", "no quantity"
_TOLERANCE, _ROUNDING = 0.01, 0.006
"""A total may miss by that share, or by the rounding of the unit price to a cent."""
EXTRAS = ("discount", "freight", "duty", "order cost", "tax rate")


def read_price(figures: Figures, line: Line, columns: Columns, entry: Entry) -> bool:
    """Whether the row says anything of a price. The entry's `context` says what was unusual about it."""
    source, price, total = _price(figures, line, columns, entry)
    if price == 0 and entry.context != FREE and not figures.recipe.is_ours:
        price, entry.context = None, ZERO
    entry.places["price"] = figures.place(line, source)
    if price is None:
        # In a comparison of suppliers a blank is no bid; in a list it only leaves the price as it was.
        is_said = bool(
            source.supplier or source.product or figures.cell(line, columns.get("price", source)) != ""
        )
        entry.withdrawn, entry.extended = is_said and "from quantity" not in entry.values, None
        return entry.withdrawn or bool(entry.context)
    entry.currency = figures.currency(line, source)
    if isinstance(price, float) and ("pack size" in columns or entry.unit == "pack"):
        entry.pack = _pack(figures, line, columns, source, entry)
        _match_packs(entry, price, total)
    entry.values["price"] = without_tax(price, figures, line, columns) if isinstance(price, float) else price
    return True


def _price(
    figures: Figures, line: Line, columns: Columns, entry: Entry
) -> tuple[ColumnUse, Value | None, float | None]:
    """With the column that gives it, and the line's total."""
    source = columns.get("price") or columns["total"]
    cell, total = figures.cell(line, source), _total(figures, line, columns)
    price = figures.number(line, source, "price") if "price" in columns and figure_in(cell) else None
    if isinstance(price, float) and price:
        price = _for_one(price, figures, line, source, entry)
        _compare(price, total, entry, columns)
    elif total and not price and not says_no_bid(cell):
        entry.context, entry.extended, entry.is_proven = "" if entry.quantity else NO_QUANTITY, total, True
        source, price = columns["total"], tidy(total / entry.quantity) if entry.quantity else None
    elif price is None and (worded := _in_words(figures, line, columns, entry)):
        source, price = worded, _free(figures, line, worded, entry)
    elif price is None and not says_nothing(cell):
        price = figures.number(line, source, "price")
    return source, price, total


def _total(figures: Figures, line: Line, columns: Columns) -> float | None:
    column = columns.get("total")
    found = column and figure_in(figures.cell(line, column)) and figures.number(line, column, "total")
    return found if isinstance(found, float) else None


def _compare(price: float, total: float | None, entry: Entry, columns: Columns) -> None:
    if not entry.quantity:
        return
    entry.extended = price * entry.quantity
    if total:
        has_extras = not columns.keys().isdisjoint(EXTRAS)
        slack = max(_TOLERANCE * abs(total), _ROUNDING * entry.quantity / entry.quoted[1])
        entry.is_proven = abs(entry.extended - total) <= slack
        entry.context = "" if entry.is_proven or has_extras else DISAGREES
        entry.extended = total if has_extras else entry.extended


def _in_words(figures: Figures, line: Line, columns: Columns, entry: Entry) -> ColumnUse | None:
    """The column that says "N/C" or "Included"."""
    own = [columns[name] for name in ("price", "total") if name in columns]
    said = (each for each in own if says_free(cell := figures.cell(line, each)) or says_included(cell))
    return next((each for each in said if each is own[0] or entry.quantity), None)


def _free(figures: Figures, line: Line, column: ColumnUse, entry: Entry) -> float | None:
    is_a_remark = column.supplier and entry.quantity is None and figures.recipe.using("demand")
    if is_a_remark or (says_included(figures.cell(line, column)) and not column.included_is_free):
        return None
    entry.context = FREE
    return 0.0


def _for_one(price: float, figures: Figures, line: Line, column: ColumnUse, entry: Entry) -> float:
    """Takes in what its row says of the price's unit, and notes the unit that it was quoted in."""
    own = figure.measure if (figure := figure_in(figures.cell(line, column))) else NO_MEASURE
    per = own.per or (figures.measure(line, column).per if "measure" in line.labels else column.per)
    count = _count(line, entry) if "price unit" in line.labels or "unit" in line.labels else 1.0
    if per and unit_name(per) != "each":
        entry.unit = unit_name(per)
    size = count * (tidy(1 / own.factor) if own.factor < 1 else column.count)
    entry.quoted = f"{size:g} {entry.unit or 'pieces'}" if size != 1 else entry.unit, size
    return price if count == 1 else tidy(price / count)


def _count(line: Line, entry: Entry) -> float:
    """How many the row says that its price is for. The entry takes their unit."""
    basis = line.label("price unit")
    if basis in PRICE_UNITS or pack_in(lot := basis or line.label("unit")):
        return PRICE_UNITS.get(basis, 1)
    said = measure_in(f"per {lot.removeprefix('per ').removeprefix('/')}")
    # A tender's quantities are in the same lots as its prices.
    if not basis and (said.factor == 1 or entry.quantity is not None):
        return 1
    entry.unit = unit_name(said.per) or (entry.unit if basis else "")
    figure = figure_in(basis) if said.factor == 1 else None
    return figure.value() if figure and figure.value() > 0 else tidy(1 / said.factor)


def without_tax(amount: float, figures: Figures, line: Line, columns: Columns) -> float:
    """The buyer gets the tax back."""
    column = columns.get("price") or columns["total"]
    gross, rate = column.gross, column.tax
    if (basis := columns.get("tax basis")) and (said := text_of(figures.cell(line, basis))):
        gross, rate = says_gross(said, basis.heading), tax_rate_in(said) or rate
    if gross and "tax rate" in columns:
        own = figures.number(line, columns["tax rate"], "tax rate")
        rate = own if isinstance(own, float) else rate
    return tidy(amount / (1 + rate)) if gross else amount


def says_gross(text: str, heading: str) -> bool:
    return is_no(text) != bool(tax_included(heading)) if is_yes_or_no(text) else bool(tax_basis(text))


def _pack(figures: Figures, line: Line, columns: Columns, price: ColumnUse, entry: Entry) -> Pack | None:
    """From a column of pack sizes, or from a unit such as "box of 100"."""
    column = columns.get("pack size")
    found = _pack_size(figures, line, column) if column else None
    in_unit = not found
    if not (found := found or pack_in(line.label("unit"))) or found[0] <= 0:
        return None
    heading = figures.grid.place(max(figures.recipe.headings or (-1,)), (column or price).index)
    if price.per and price.per not in (*CONTAINERS, "unit", "item"):
        return Pack(*found, "piece", heading)
    if entry.quantity is not None and (entry.is_proven or in_unit):
        return Pack(*found, "as needed", heading)
    for_the_pack = in_unit or price.per in CONTAINERS or unit_name(line.label("unit")) in CONTAINERS
    return Pack(*found, "pack" if for_the_pack else "", heading)


def _pack_size(figures: Figures, line: Line, column: ColumnUse) -> tuple[float, str] | None:
    text = text_of(figures.cell(line, column))
    if found := (1.0, "") if is_single(text) else pack_in(text):
        return found
    if isinstance(size := figures.number(line, column, "pack size"), float):
        unit = unit_name((figure.measure.unit if (figure := figure_in(text)) else "") or column.unit)
        return size, unit if is_measured(unit) else ""
    if any(map(str.isdigit, text)):
        figures.skip(line, column, "pack size")
    return None


def _match_packs(entry: Entry, price: float, total: float | None) -> None:
    """A total that counts the packs in the quantity shows that the price is a pack's."""
    if entry.pack and entry.quantity and total and entry.context == DISAGREES:
        packs = entry.quantity / entry.pack.size
        if packs - 0.01 <= total / price < packs + 1:
            entry.pack, entry.context, entry.extended = entry.pack._replace(priced="pack"), "", total


def read_spend(figures: Figures, line: Line, columns: Columns, entry: Entry, quantity: Value) -> None:
    """On a line of an order: its total, or else its price times its quantity."""
    if total := _total(figures, line, columns):
        entry.extended = without_tax(total, figures, line, columns)
        entry.currency = figures.currency(line, columns["total"])
    elif "price" in columns and isinstance(quantity, float):
        offer = Entry("Offers", {}, {})
        read_price(figures, line, {name: columns[name] for name in columns.keys() - {"total"}}, offer)
        if isinstance(each := offer.values.get("price"), float):
            entry.extended, entry.currency = tidy(each * quantity), offer.currency
