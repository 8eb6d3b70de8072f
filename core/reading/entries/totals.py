"""Our sums beside the totals that a table gives."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from ..cells.grid import text_of
from ..meaning.clues import tax_included
from ..meaning.labels import DataRow
from ..meaning.meaning import ORDERS, Agreement, Meaning, Use
from ..meaning.rows import A_TOTAL
from ..values.numbers import figure_in
from .entry import Entry
from .figures import Figures

_NO_SUM = re.compile(r"average|avg|mean|rank|result|forward|over\b|ubertrag|%", re.IGNORECASE)
_MOST_TOTALS = 200


def compare_totals(figures: Figures, entries: list[Entry]) -> None:
    """Records in the meaning how each bidder's and each quantity's column compares with its total."""
    meaning = figures.meaning
    rows = [row for row, reason in meaning.left_out.items() if reason == A_TOTAL][-_MOST_TOTALS:]
    rows = [row for row in rows if not any(map(_is_no_sum, _words(figures, row)))]
    if not rows:
        return
    lines: defaultdict[tuple[str, int], dict[int, float]] = defaultdict(dict)
    for entry in entries:
        at = entry.place.row - 1
        if entry.extended is not None:
            lines[entry.name("supplier") if figures.compares_suppliers else "", -1][at] = entry.extended
        for field in ("demand", "quantity") if meaning.role != "Offers" else ():
            if isinstance(value := entry.values.get(field), float):
                lines["", entry.places[field].column - 1][at] = value
    for use in _summed_columns(meaning):
        is_money = use.field in ("price", "total")
        ours = lines.get((use.across.get("supplier", ""), -1) if is_money else ("", use.profile.index))
        if ours and (found := _compare(figures, use, ours, rows)):
            meaning.agreements.append(found)


def _words(figures: Figures, row: int) -> Iterator[str]:
    return (text_of(cell) for cell in figures.table.line(row).cells.values() if not figure_in(cell))


def _is_no_sum(label: str) -> bool:
    return bool(_NO_SUM.search(label) or tax_included(label))


def _summed_columns(meaning: Meaning) -> list[Use]:
    totals = meaning.using("total")
    if meaning.role == "Offers":
        have = [use.across for use in totals]
        bare = [use for use in meaning.using("price") if use.across not in have]
        return [use for use in (*totals, *bare) if not use.across.keys() - {"supplier"}]
    return (
        [*totals, *meaning.using("demand"), *meaning.using("quantity")]
        if meaning.role in ("Demand", *ORDERS)
        else []
    )


def _compare(figures: Figures, use: Use, ours: dict[int, float], rows: list[int]) -> Agreement | None:
    """The total that covers most lines, or else the first that no run of the lines above it gives."""

    def read(row: int) -> float | None:
        data = DataRow(row, {}, "")
        value = figures.value(data, use, use.field) if figure_in(figures.cell(data, use)) else None
        return value if isinstance(value, float) else None

    # The file's total may count what we leave out, such as a cancelled line, a deduction or tax.
    others = [row for row, reason in figures.meaning.left_out.items() if reason != A_TOTAL]
    every = {row: value for row in others if (value := read(row))} | ours
    plain = {row: value for row in every if (value := read(row))} if use.field == "price" else {}
    label = ", ".join(use.across.values()) or use.profile.own
    best: tuple[int, Agreement] | None = None
    unmet: Agreement | None = None
    covered: set[int] = set()
    for row, theirs in ((row, value) for row in rows if (value := read(row))):
        place = figures.table.grid.place(row, use.profile.index)
        if run := next(filter(None, (_run(lines, row, theirs) for lines in (ours, every, plain))), None):
            covered.update(run[0])
            if best is None or len(run[0]) > best[0]:
                best = len(run[0]), Agreement(place, label, theirs, run[1], agrees=True)
        elif above := [value for at, value in ours.items() if at < row and at not in covered]:
            unmet = unmet or Agreement(place, label, theirs, sum(above), agrees=False)
    return unmet if unmet and not covered >= ours.keys() else best[1] if best else None


def _run(lines: dict[int, float], row: int, total: float) -> tuple[list[int], float] | None:
    """The rows next to a total, above or below it, that add up to it, and their sum."""
    for rows in (
        sorted((at for at in lines if at < row), reverse=True),
        sorted(at for at in lines if at > row),
    ):
        found = None
        for count, so_far in enumerate(accumulate(lines[at] for at in rows), 1):
            slack = 0.51 if total.is_integer() else 0.0051 * (count + 1)
            if abs(so_far - total) <= max(slack, 1e-6 * abs(total)):
                found = count, so_far
        if found:
            return rows[: found[0]], found[1]
    return None
