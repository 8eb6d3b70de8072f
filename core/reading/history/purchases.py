"""Lines of a purchase history, and the sheet that keeps them with the case."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from ...data.dataset import Dataset, Row, Value
from ...data.messages import Place
from ...data.names import fold
from .months import day_meant, month_of

SHEET = "Past purchases"
Pair = tuple[str, str]
"""A supplier and a product."""


class Purchase(NamedTuple):
    supplier: str
    product: str
    day: date
    quantity: float
    """Negative for a return."""
    spend: float | None
    """The line's total. 0 or None for a line that was free, or has no price."""
    place: Place = Place()
    other_costs: float = 0.0
    """Freight, duty and insurance, which no price includes."""

    @property
    def pair(self) -> Pair:
        return self.supplier, self.product

    @property
    def month(self) -> int:
        return month_of(self.day)


def gathered(lines: Iterable[Purchase]) -> list[Purchase]:
    """One line for each offer and month, dated by its last purchase. Returns and free lines stay apart."""
    suppliers: dict[str, str] = {}
    products: dict[str, str] = {}
    sums: dict[tuple[object, ...], Purchase] = {}
    for line in map(_signed, lines):
        supplier = suppliers.setdefault(fold(line.supplier), line.supplier.strip())
        product = products.setdefault(fold(line.product), line.product.strip())
        key = (line.month, supplier, product, line.quantity < 0, not line.spend)
        so_far = sums.get(key) or Purchase(supplier, product, line.day, 0.0, None, line.place)
        sums[key] = Purchase(
            supplier,
            product,
            max(so_far.day, line.day),
            so_far.quantity + line.quantity,
            (so_far.spend or 0.0) + line.spend if line.spend else None,
            line.place if line.day > so_far.day else so_far.place,
            so_far.other_costs + line.other_costs,
        )
    return sorted(sums.values(), key=lambda line: line.month)


def _signed(line: Purchase) -> Purchase:
    """Exports put a return's minus sign on its quantity, on its total or on both."""
    if line.quantity and line.spend and min(line.quantity, line.spend) < 0:
        return line._replace(quantity=-abs(line.quantity), spend=-abs(line.spend))
    return line


def without_dust(figure: float) -> float:
    return float(f"{figure:.12g}")


def as_rows(lines: Iterable[Purchase]) -> list[Row]:
    rows = []
    for line in lines:
        values: dict[str, Value] = {"supplier": line.supplier, "product": line.product}
        values |= {"period": line.day.isoformat(), "quantity": without_dust(line.quantity)}
        if line.spend:
            values["spend"] = without_dust(line.spend)
        if line.other_costs > 0:
            values["other costs"] = without_dust(line.other_costs)
        rows.append(Row(values))
    return rows


def undated_rows(dataset: Dataset) -> int:
    """How many rows of the sheet have a period that is no month or date, and so are not used."""
    return sum(not day_meant(str(row.values.get("period", ""))) for row in dataset.rows(SHEET) if row.values)


def kept_purchases(dataset: Dataset) -> list[Purchase]:
    """The rows of the sheet that say who, what, when and how much."""
    lines = []
    for row in dataset.rows(SHEET):
        values = row.values
        day = day_meant(str(values.get("period", "")))
        quantity, spend = values.get("quantity"), values.get("spend", 0.0)
        if day and isinstance(quantity, int | float) and isinstance(spend, int | float):
            supplier, product = (str(values.get(key, "")) for key in ("supplier", "product"))
            costs = found if isinstance(found := values.get("other costs"), float) else 0.0
            lines.append(Purchase(supplier, product, day, quantity, spend, other_costs=costs))
    return gathered(lines)
