"""The tables on a sheet: where the user points, where an earlier recipe fits, and where they are found."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...data.names import fold
from ..cells.grid import Grid, text_of
from ..inquiry import Inquiry
from ..recipe import Cells, ColumnUse, Recipe
from .finding import find_tables, table_at
from .table import Table

_ROWS_SEARCHED = 200


class Pointed(NamedTuple):
    table: Table
    said: Recipe
    is_known: bool = False


def fingerprint_of(grid: Grid) -> str:
    return hashlib.sha256(repr(grid.rows).encode(errors="replace")).hexdigest()[:16]


def layout_of(grid: Grid, headings: Sequence[int], cells: Cells) -> tuple[str, ...]:
    rows = (grid.rows[row][cells.left :] if 0 <= row < len(grid.rows) else [] for row in headings)
    # The next cell counts too, so that a table with a further column is another layout.
    return tuple("|".join(map(text_of, row[: cells.right - cells.left + 2])).rstrip("|") for row in rows)


def tables_on(grid: Grid, inquiry: Inquiry) -> list[Pointed]:
    found, corrections = find_tables(grid), inquiry.corrections
    own = [(each, False) for each in corrections.recipes.get(grid.file, ()) if each.sheet == grid.name]
    pointed: list[Pointed] = []
    for said, is_known in (*own, *((each, True) for each in _fitting(grid, found, corrections.known))):
        if said.cells is None and not said.kind:
            return [Pointed(table, said, is_known) for table in found]
        cells = said.cells or Cells(0, 0, len(grid.rows) - 1, len(grid.rows[0]) - 1)
        if any(cells.overlaps(each.table.cells) for each in pointed):
            continue
        same = (each for each in found if each.cells == cells and said.headings in (None, each.headings))
        if table := next(same, None) or table_at(grid, cells, said.headings):
            pointed.append(Pointed(table, said, is_known))
        else:
            inquiry.note(grid.place(), f"The cells {cells} hold no row below their headings.", "warning")
    taken = [each.said.cells or each.table.cells for each in pointed]
    others = (table for table in found if not any(map(table.cells.overlaps, taken)))
    pointed += (Pointed(table, Recipe(grid.name)) for table in others)
    return sorted(pointed, key=lambda each: each.table.cells) if taken else pointed


def _fitting(grid: Grid, found: list[Table], known: Sequence[Recipe]) -> Iterator[Recipe]:
    """Those made for this very sheet, and then those of the same layout: the same supplier's first."""
    fingerprint = fingerprint_of(grid) if any(each.fingerprint for each in known) else ""
    for recipe in reversed(known):
        is_named = recipe.file == grid.file and recipe.sheet == grid.name
        is_by_hand = is_named and not (recipe.fingerprint and recipe.cells)
        if is_by_hand or (recipe.fingerprint and recipe.fingerprint == fingerprint):
            yield recipe
    texts = (
        fold(" ".join(text_of(cell) for row in grid.rows[:_ROWS_SEARCHED] for cell in row)) if known else ""
    )
    theirs = {
        recipe: fold(recipe.supplier) in texts + fold(grid.file)
        or (recipe.file == grid.file and not _names_one(found))
        if recipe.supplier
        else recipe.file == grid.file or bool(recipe.using("supplier"))
        for recipe in reversed(known)
    }
    for recipe in sorted(theirs, key=lambda each: not theirs[each]):
        for headings in _headings_like(grid, recipe):
            yield _again(recipe, grid, headings, found, is_same_sender=theirs[recipe])


def _names_one(found: list[Table]) -> bool:
    """Text above the table may name another supplier than an earlier file of this name had."""
    return any(table.captions for table in found)


def _headings_like(grid: Grid, recipe: Recipe) -> Iterator[tuple[int, ...]]:
    if not (recipe.cells and recipe.headings):
        is_its_own = recipe.cells and (recipe.file, recipe.sheet) == (grid.file, grid.name)
        yield from [()] if is_its_own and recipe.cells and recipe.cells.right == len(grid.rows[0]) - 1 else []
        return
    layout = list(map(fold, recipe.layout))
    for top in range(min(len(grid.rows), _ROWS_SEARCHED)):
        rows = tuple(top + row - recipe.headings[0] for row in recipe.headings)
        if list(map(fold, layout_of(grid, rows, recipe.cells))) == layout:
            yield rows


def _again(
    recipe: Recipe, grid: Grid, headings: tuple[int, ...], found: list[Table], *, is_same_sender: bool
) -> Recipe:
    """Its columns hold again. Its rows and terms are proposed afresh, and so is all that is one sender's."""
    assert recipe.cells
    top = min(headings, default=recipe.cells.top)
    cells = recipe.cells._replace(top=top, bottom=recipe.cells.bottom + top - recipe.cells.top)
    ends = (each.cells.bottom for each in found if each.cells.overlaps(cells))
    cells = cells._replace(bottom=max(ends, default=len(grid.rows) - 1))
    again = Recipe(grid.name, cells, headings, recipe.kind, sections=recipe.sections, repeats=recipe.repeats)
    again = replace(again, apart=recipe.apart)
    if not is_same_sender:
        return again.with_columns(
            *(
                ColumnUse(
                    each.index, each.meaning, supplier=each.supplier, site=each.site, period=each.period
                )
                for each in recipe.columns
            )
        )
    columns = (replace(each, decimal_mark=None) for each in recipe.columns)
    own = replace(
        again, supplier=recipe.supplier, site=recipe.site, product=recipe.product, once_each=recipe.once_each
    )
    return replace(own.with_columns(*columns), currency=None if _names_one(found) else recipe.currency)
