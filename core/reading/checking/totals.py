"""Our sums beside the totals that a file gives."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ...data.messages import Place
from ...data.names import fold
from ...data.text.numbers import exact, number
from ...data.text.words import listing
from ..cells.grid import Grid, text_of
from ..extracting.entry import Entry
from ..extracting.figures import Figures
from ..extracting.lines import Line
from ..extracting.prices import EXTRAS
from ..inquiry import Fix, Inquiry
from ..kinds import ORDERS
from ..meaning.meaning import Meaning
from ..recipe import TITLE, TOTAL, ColumnUse, Recipe
from ..values.numbers import figure_in
from ..values.tax import tax_included
from .doubts import sums_up_bids

_NO_SUM = re.compile(r"average|avg|mean|rank|result|forward|over\b|ubertrag|%", re.IGNORECASE)
_MOST_TOTALS = 200
_COUNTS = ("demand", "quantity", "opening stock")
Sums = dict[int, float]
"""By row."""


class Agreement(NamedTuple):
    """One of the file's own totals, beside our sum of the lines that it covers."""

    place: Place
    label: str
    theirs: float
    ours: float
    agrees: bool


def check_totals(grid: Grid, recipe: Recipe, entries: list[Entry], inquiry: Inquiry) -> bool:
    """Whether the table has totals, and all of them agree."""
    found = list(_agreements(grid, recipe, entries))
    if agreed := [f"{each.label} {_amount(each.ours)}" for each in found if each.agrees]:
        inquiry.note(grid.place(), f"Our sums agree with its totals: {listing(agreed, 6)}.")
    if unmet := [each for each in found if not each.agrees]:
        sums = (f"{a.label} {_amount(a.ours)}, not {_amount(a.theirs)} ({a.place.cell})" for a in unmet)
        text = f"The lines that we read do not add up to its totals: {listing(sums, 4)}."
        inquiry.warn(unmet[0].place, text)
    return bool(found) and not unmet


def _amount(value: float) -> str:
    return number(value, 0 if round(value, 2).is_integer() else 2)


def _agreements(grid: Grid, recipe: Recipe, entries: list[Entry]) -> Iterator[Agreement]:
    rows = [row.index for row in recipe.rows if row.use == TOTAL and row.index < len(grid.rows)]
    rows = [row for row in rows[-_MOST_TOTALS:] if not any(map(_is_no_sum, map(text_of, grid.rows[row])))]
    if not rows or recipe.kind not in ("Offers", "Demand", "Products", *ORDERS):
        return
    compares = any(each.supplier for each in recipe.columns)
    lines: defaultdict[object, Sums] = defaultdict(dict)
    discounted: defaultdict[object, Sums] = defaultdict(dict)
    for entry in entries:
        whose, row = entry.name("supplier") if compares else "", entry.place.row - 1
        if entry.extended is not None:
            lines[whose][row], price = entry.extended, entry.values.get("price")
            discounted[whose][row] = price * (entry.quantity or 0) if type(price) is float else entry.extended
        for field in _COUNTS if recipe.kind != "Offers" else ():
            if isinstance(value := entry.values.get(field), float):
                lines[entry.places[field].column - 1][entry.places[field].row - 1] = value
    totalled, figures = {each.supplier for each in recipe.using("total")}, Figures(grid, recipe)
    bare = [a for a in recipe.using("price") if a.supplier not in totalled and recipe.kind == "Offers"]
    for column in (*recipe.using("total", *_COUNTS), *bare):
        is_money = column.meaning in ("price", "total")
        key = column.supplier if is_money else column.index
        if lines[key] and not (is_money and column.named.keys() - {"supplier"}):
            yield from _compare(figures, column, rows, lines[key], discounted[key])


def _is_no_sum(label: str) -> bool:
    return not figure_in(label) and bool(_NO_SUM.search(label) or tax_included(label))


def _compare(
    figures: Figures, column: ColumnUse, rows: list[int], ours: Sums, discounted: Sums
) -> Iterator[Agreement]:
    """A total that the lines do not give, which the last must not be, or else the one that covers most."""
    read = {
        row: value
        for row in figures.recipe.body
        if row < len(figures.rows) and figure_in(figures.rows[row][column.index])
        if isinstance(value := figures.number(Line(row, "", {}, {}, ""), column, column.meaning), float)
    }
    # The file's total may count what we leave out, such as a cancelled line, a deduction or tax.
    sums = {row.index for row in figures.recipe.rows if row.use in (TOTAL, TITLE)}
    written = {row: value for row, value in read.items() if row not in sums}
    label, totals = ", ".join(column.named.values()) or column.heading, [row for row in rows if read.get(row)]
    met: dict[int, Agreement] = {}
    unmet: list[Agreement] = []
    covered: set[int] = set()
    for row in totals:
        place, extras = figures.grid.place(row, column.index), {a.place.row - 1: a.theirs for a in unmet}
        ways = ours, written | ours, written, discounted, written | ours | extras
        runs = (_run(lines, row, read[row]) for lines in ways)
        if run := next(filter(None, runs), None):
            covered.update(run[0])
            met.setdefault(len(run[0]), Agreement(place, label, read[row], run[1], agrees=True))
        elif above := [a for at, a in ours.items() if at < row and (at not in covered or row == totals[-1])]:
            unmet.append(Agreement(place, label, read[row], sum(above), agrees=False))
    if met and not unmet and (missed := sum(ours[at] for at in ours.keys() - covered if at < totals[-1])):
        unmet.append(met[max(met)]._replace(ours=met[max(met)].ours + missed, agrees=False))
    unmet = [each for each in unmet if each.place.row == totals[-1] + 1 or not covered >= ours.keys()]
    yield from unmet[:1] or [met[most] for most in sorted(met)[-1:]]


def _run(lines: Sums, row: int, total: float) -> tuple[list[int], float] | None:
    """The rows next to a total, above or below it, that add up to it, and their sum."""
    for rows in (sorted(at for at in lines if at < row)[::-1], sorted(at for at in lines if at > row)):
        found = None
        for count, so_far in enumerate(accumulate(lines[at] for at in rows), 1):
            slack = 0.51 if total.is_integer() else 0.0051 * (count + 1)
            if abs(so_far - total) <= max(slack, 1e-6 * abs(total)):
                found = count, so_far
        if found:
            return rows[: found[0]], found[1]
    return None


def check_counts(meaning: Meaning, entries: list[Entry], needs: dict[str, float], inquiry: Inquiry) -> None:
    """Where a list's own quantities are the need, each line must count in full, but for rivals' lines."""
    lines: defaultdict[str, list[Entry]] = defaultdict(list)
    sellers: defaultdict[str, set[str]] = defaultdict(set)
    for each in entries if meaning.said.apart is None else ():
        if "price" in each.values:
            sellers[each.name("product")].add(each.name("supplier"))
        elif type(each.values.get("demand")) is float and "scenario" not in each.values:
            lines[each.name("product")].append(each)
    for name, own in lines.items():
        listed = sum(float(each.values["demand"]) for each in own)
        if len(sellers[name]) < 2 and not math.isclose(listed, needs.get(name, listed)):
            text = f"“{name}” is listed here with {exact(listed)}, but {exact(needs[name])} are counted"
            fix = Fix("Count every line", "apart", True, meaning.table.id)
            inquiry.warn(own[-1].place, f"{text}, as lines of one name are taken for one need.", fix)
            return


def check_amounts(meaning: Meaning, bought: dict[Entry, tuple[float, float]], inquiry: Inquiry) -> None:
    """What the plan would pay for a line, after all that was done to it, beside the line's own total."""
    recipe = meaning.recipe
    is_net = not (recipe.terms or recipe.using(*EXTRAS) or any(each.gross for each in recipe.columns))
    if not (is_net and recipe.using("total")) or any(row.use == "discount" for row in recipe.rows):
        return
    for entry, (_, amount) in bought.items():
        if entry.extended and not math.isclose(amount, entry.extended, rel_tol=0.02):
            inquiry.warn(
                entry.place, f"This line counts as {_amount(amount)}, not {_amount(entry.extended)}."
            )
            return


def check_split(meanings: list[Meaning], entries: list[Entry], inquiry: Inquiry) -> None:
    """Each line from its cheapest bidder cannot cost more than a whole bid in the file's summary."""
    summaries = [each for each in meanings if not each.role and not each.is_chosen and sums_up_bids(each)]
    bids: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for entry in entries if summaries else ():
        if entry.extended and "price" in entry.values:
            bids[entry.name("product")][fold(entry.name("supplier"))] = entry.extended
    split = sum(min(each.values()) for each in bids.values())
    for survey in (each.survey for each in summaries if bids):
        money = [each for each in survey.others if each.priced or each.heading.means("total", "price")]
        for at, name in enumerate(survey.keys["supplier"][0].texts):
            whole = max((each.numbers[at] or 0 for each in money), default=0)
            if 0 < 1.001 * whole < split and all(fold(name) in each for each in bids.values()):
                text = f"The lowest prices come to {_amount(split)}, more than this whole bid of {name}."
                place = survey.table.grid.place(survey.table.sample[at])
                inquiry.warn(place, f"{text} Check that every line is to be bought.")
                return
