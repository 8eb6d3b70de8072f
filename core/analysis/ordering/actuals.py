"""A list from the buyer's own system, with a figure for each product: stock, actual demand or receipts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...data.messages import Fault, InputError, Place
from ...data.names import fold
from ...problem.problem import Problem
from ...reading.cells.grid import Grid, text_of
from ...reading.cells.opening import Upload, open_grids
from ...reading.values.numbers import decimal_marks, figure_in, says_nothing
from .orders import Order

Totals = dict[tuple[str, str], float]
"""By product and supplier, which is "" where the list names none."""


@dataclass(frozen=True)
class ProductList:
    grid: Grid
    keys: Mapping[int, tuple[str, str]]
    """By row that names one of our products: that, and its supplier."""
    columns: Mapping[int, str]
    """Those that hold figures, with their headings."""
    unmatched: Sequence[str]
    """What the other rows with figures name."""

    def totals(self, column: int) -> Totals:
        """A product's rows add up. Raises `InputError` for a cell that is no clear figure."""
        cells = {row: self.grid.rows[row][column] for row in self.keys}
        marks, faults = decimal_marks(cells.values()), []
        found: Totals = defaultdict(float)
        for row, cell in cells.items():
            figure = figure_in(cell)
            if figure and (len(marks) == 1 or not figure.ambiguous):
                found[self.keys[row]] += figure.value(min(marks, default="."))
            elif not says_nothing(cell):
                problem = f"“{text_of(cell)}” {'can be read in two ways' if figure else 'is no number'}."
                faults.append(Fault(self.grid.place(row, column), problem, "Type it as a plain number."))
        if faults:
            raise InputError(faults)
        return dict(found)


def read_list(upload: Upload, problem: Problem) -> ProductList:
    """Columns are known by their values, under any heading or none. Raises `InputError` if none fits."""
    products, lines = problem.products, defaultdict(set)
    for at, names in enumerate(zip(products.names, products.item, products.description, strict=True)):
        for name in filter(None, names):
            lines[fold(name)].add(at)
    sheets = [(grid, *_column_of(grid, lines)) for grid in open_grids(upload)]
    grid, column, rows = max(sheets, key=lambda sheet: len(sheet[2]), default=(None, -1, {}))
    if grid is None or not rows:
        remedy = f"Give each row a product as the plan has it, such as {products.item[0]}, and a figure."
        raise InputError([Fault(Place(upload.name), "No column names your products.", remedy)])
    suppliers = {fold(name): name for name in problem.suppliers.names}
    site_column, sites = _column_of(grid, dict.fromkeys(map(fold, products.sites)))
    supplier_column, sellers = _column_of(grid, suppliers)
    keys = {}
    for row, name in rows.items():
        meant = [at for at in lines[name] if row not in sites or fold(products.site[at]) == sites[row]]
        if len(meant) > 1:
            problem_text = f"“{text_of(grid.rows[row][column])}” could be {len(meant)} of your lines."
            raise InputError(
                [Fault(grid.place(row, column), problem_text, "Give its item number and its site.")]
            )
        if meant:
            keys[row] = (products.names[meant[0]], suppliers[sellers[row]] if row in sellers else "")
    columns = {
        at: _heading(grid, at, min(rows))
        for at in range(len(grid.rows[0]))
        if at not in (column, site_column, supplier_column)
        and any(figure_in(grid.rows[row][at]) for row in keys)
    }
    if not columns:
        raise InputError([Fault(grid.place(), "No column has figures beside the products.", "Add one.")])
    unmatched = [
        text_of(cells[column]) or f"row {row + 1}"
        for row, cells in enumerate(grid.rows)
        if row not in keys and any(figure_in(cells[at]) for at in columns)
    ]
    return ProductList(grid, keys, columns, unmatched)


def _column_of(grid: Grid, known: Mapping[str, object]) -> tuple[int, dict[int, str]]:
    """The column with most of these folded names, and the name in each of its rows that has one."""
    best: tuple[int, dict[int, str]] = (-1, {})
    for column, cells in enumerate(zip(*grid.rows, strict=True)):
        found = {row: name for row, cell in enumerate(cells) if (name := fold(text_of(cell))) in known}
        if len(found) > len(best[1]):
            best = (column, found)
    return best


def _heading(grid: Grid, column: int, first_row: int) -> str:
    above = (cells[column] for cells in reversed(grid.rows[:first_row]))
    words = (text_of(cell) for cell in above if text_of(cell) and not figure_in(cell))
    return next(words, f"Column {column + 1}")


def by_product(totals: Totals) -> dict[str, float]:
    found: defaultdict[str, float] = defaultdict(float)
    for (product, _), units in totals.items():
        found[product] += units
    return dict(found)


def as_received(
    orders: Sequence[Order], receipts: Totals, past: Sequence[str], first: str
) -> tuple[list[Order], Totals]:
    """The orders, and the receipts that belong to none. Receipts fill those that were due, earliest first.

    What is missing is late, and arrives in the `first` period. Products not in the list came as planned.
    """

    def key(order: Order) -> tuple[str, str]:
        return (order.product, order.supplier if (order.product, order.supplier) in receipts else "")

    due = [at for at, order in enumerate(orders) if order.arrives_in in past and key(order) in receipts]
    due.sort(key=lambda at: past.index(orders[at].arrives_in))
    left, last = dict(receipts), {key(orders[at]): at for at in due}
    parts = [[order] for order in orders]
    for at in due:
        order = orders[at]
        came = left[key(order)] if last[key(order)] == at else min(left[key(order)], order.quantity)
        left[key(order)] -= came
        late = order.with_quantity(order.quantity - came)._replace(arrives_in=first)
        parts[at] = [each for each in (order.with_quantity(came), late) if each.quantity > 1e-9]
    return [each for part in parts for each in part], {name: units for name, units in left.items() if units}
