"""Charges that a quote states outside its table, such as "Freight: $200" above the lines."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...data.messages import Place
from ..cells.grid import Grid, text_of
from ..entries.entry import Entry
from ..inquiry import Inquiry
from ..meaning.meaning import Meaning
from ..tables.headings import read_heading
from ..values.numbers import figure_in

_ROWS_AT_EACH_END, _LONGEST_CELL = 200, 80
_CHARGES = ("carriage", "order cost")
_LABEL_AND_SUM = re.compile(
    r"(\D+?)[\s:=]*((?:[A-Z]{3} ?|[^\w\s:=] ?)?\d[\d.,' ]*(?:[A-Z]{3}|[^\w\s])?)"
    r"(?: \(.*| (?i:per|flat|extra|net|ex|for)\b.*)?"
)
_SURCHARGE = re.compile(r"surcharge|zuschlag|\b(handling|packing|pallet|set.?up) (fee|charge)", re.IGNORECASE)


def name_stray_charges(grids: Sequence[Grid], read: dict[Meaning, list[Entry]], inquiry: Inquiry) -> None:
    """Each sum is named once for its file, and not at all if the plan has it as a supplier's order cost."""
    quoting = {meaning.survey.table.grid.file for meaning in read if meaning.role == "Offers"}
    for file in sorted(quoting):
        own = [meaning for meaning in read if meaning.role and meaning.survey.table.grid.file == file]
        charges = [
            charge
            for grid in grids
            if grid.file == file and not grid.hidden
            for charge in _charges_outside(grid, [each for each in own if each.survey.table.grid is grid])
        ]
        costs = (entry.values.get("order cost") for each in own if charges for entry in read[each])
        met = {round(cost, 2) for cost in costs if isinstance(cost, float)}
        for place, label, amount in charges:
            if amount not in met:
                met.add(amount)
                text = (
                    f"“{label}” of {amount:,.2f} stands outside the table of prices, and is not in the plan."
                )
                remedy = "To count it, add a line “Shipping” with that price to the supplier's lines."
                inquiry.note(place, f"{text} {remedy}", "warning")


def _charges_outside(grid: Grid, meanings: list[Meaning]) -> Iterator[tuple[Place, str, float]]:
    count = len(grid.rows)
    taken = [
        (
            each.survey.table.columns,
            {*each.survey.table.header, *each.survey.table.body} - each.left_out.keys(),
        )
        for each in meanings
    ]
    for row in sorted({*range(count)[:_ROWS_AT_EACH_END], *range(count)[-_ROWS_AT_EACH_END:]}):
        cells = [
            (at, text)
            for at, cell in enumerate(grid.rows[row])
            if cell != "" and not any(at in columns and row in rows for columns, rows in taken)
            if (text := text_of(cell))
        ]
        for (at, text), (_, beside) in pairwise([*cells, (0, "")]):
            if charge := _charge_in(text, beside):
                yield grid.place(row, at), *charge


def _charge_in(text: str, beside: str) -> tuple[str, float] | None:
    if len(text) > _LONGEST_CELL:
        return None
    found = _LABEL_AND_SUM.fullmatch(text)
    label, said = (found[1], found[2]) if found else (text.rstrip(": "), beside)
    figure = figure_in(said.strip(" .,"))
    if not figure or figure.measure.unit or figure.value() <= 0:
        return None
    is_a_charge = read_heading(label).means(*_CHARGES) or _SURCHARGE.search(label)
    return (label, round(figure.value(), 2)) if is_a_charge else None
