"""Buyers' own layouts. The files are understood together, because the names in one explain the others."""

from collections.abc import Sequence

from ..data.dataset import Dataset
from ..data.messages import Place
from .cells.grid import Grid
from .entries.entry import Entry
from .entries.loose import file_entries
from .inquiry import Inquiry
from .meaning.arithmetic import name_by_arithmetic
from .meaning.clues import Known, is_no_bidder, is_sum_label, says_quantity
from .meaning.columns import understand
from .meaning.meaning import Meaning
from .meaning.profile import Profile, profiles_of
from .meaning.siblings import compare_tables
from .meaning.survey import Survey
from .meaning.titles import name_by_titles
from .merging.merge import names_in
from .review import TableView, note_reading, view_of
from .tables.finding import find_tables
from .tables.table import Table

_NAMED = ("supplier", "product", "scenario")


def read_buyers_files(
    files: Sequence[Sequence[Grid]], exact: Sequence[Dataset], inquiry: Inquiry
) -> tuple[list[list[Entry]], list[TableView]]:
    tables = [{table: profiles_of(table) for grid in grids for table in find_tables(grid)} for grids in files]
    for profiled in tables:
        for profiles in profiled.values():
            name_by_arithmetic(profiles)
    known = _known_names([pair for each in tables for pair in each.items()], exact, inquiry)
    entries = []
    views: list[TableView] = []
    for grids, profiled in zip(files, tables, strict=True):
        surveys = [
            Survey(table, profiles, known.apart_from(table.id)) for table, profiles in profiled.items()
        ]
        compare_tables(surveys)
        meanings = [understand(survey, inquiry) for survey in surveys]
        name_by_titles(meanings)
        entries.append(file_entries(meanings, inquiry))
        for meaning in meanings:
            note_reading(meaning, inquiry)
        _note_unread(grids, meanings, inquiry)
        views += map(view_of, meanings)
    return entries, views


def _known_names(
    tables: list[tuple[Table, list[Profile]]], exact: Sequence[Dataset], inquiry: Inquiry
) -> Known:
    """From a first look at each table, whose questions are not put to the user."""
    settled, known = Known(), Known()
    for dataset in exact:
        for key in _NAMED:
            names = names_in((row for rows in dataset.tables.values() for row in rows), key)
            settled.add(key, names)
            known.add(key, names)
    for table, profiles in tables:
        meaning = understand(Survey(table, profiles, settled), Inquiry(inquiry.corrections))
        for key in _NAMED if meaning.role else ():
            names = [name for use in meaning.using(key) for name in use.profile.names]
            if (key, meaning.role) == ("supplier", "Offers"):
                names = [name for name in names if not is_no_bidder(name) and not says_quantity(name)]
            names += [use.across[key] for use in meaning.uses if key in use.across]
            known.add(key, (name for name in names if not is_sum_label(name)), table.id)
    return known


def _note_unread(grids: Sequence[Grid], meanings: list[Meaning], inquiry: Inquiry) -> None:
    with_tables = {meaning.survey.table.grid for meaning in meanings}
    chosen = any(meaning.survey.table.id in inquiry.corrections.roles for meaning in meanings)
    if not chosen and not any(meaning.role for meaning in meanings):
        hidden = " Its hidden sheets are not read." if any(grid.hidden for grid in grids) else ""
        inquiry.fault(
            Place(grids[0].file),
            f"No table of demand, prices or scores was recognised in this file.{hidden}",
            "Give its columns headings such as Supplier, Product, Period, Price and Quantity.",
        )
    for grid in grids:
        if grid not in with_tables and grid.name:
            inquiry.note(grid.place(), "No table was found on this sheet.")
