"""Buyers' own layouts: a recipe is proposed for each table, applied, and checked.

The files are understood together, because the names in one explain the others.
"""

from collections.abc import Callable, Sequence
from itertools import chain, filterfalse

from ..data.dataset import Dataset
from .cells.grid import Grid
from .checking.accounting import account_for, account_for_file
from .checking.doubts import why_failing
from .checking.totals import check_split, check_totals
from .checking.words import check_words
from .entries.loose import file_entries
from .entries.lots import sort_into_lots
from .entries.repeats import choose_among_repeats
from .extracting.entry import Entry
from .extracting.extract import extract
from .inquiry import Inquiry
from .limits import check_names
from .meaning.meaning import Meaning
from .meaning.proposing import propose
from .merging.currencies import in_plan_currency

Read = dict[Meaning, list[Entry]]


def read_buyers_files(
    files: Sequence[Sequence[Grid]], exact: Sequence[Dataset], inquiry: Inquiry, step: Callable[[str], None]
) -> list[Read]:
    """For each file, the entries of each table, with their money in the plan's currency."""
    step("Finding the tables")
    meanings = propose(files, exact, inquiry, step)
    rejected = check_words(files, meanings, inquiry)
    step("Reading the rows")
    read = [{meaning: _entries(meaning, rejected, inquiry) for meaning in own} for own in meanings]
    for own in read:
        check_split(list(own), list(chain(*own.values())), inquiry)
    in_plan_currency([(meaning.recipe, entries) for own in read for meaning, entries in own.items()], inquiry)
    read = [file_entries(own, inquiry) for own in read]
    dropped = sort_into_lots(
        {meaning.table: entries for own in read for meaning, entries in own.items()}, inquiry
    )
    for grids, own in zip(files, read, strict=True):
        account_for_file(grids, list(own), any(own.values()), inquiry)
        own |= {meaning: _kept(meaning, entries, dropped, inquiry) for meaning, entries in own.items()}
    return read


def _kept(meaning: Meaning, entries: list[Entry], dropped: set[Entry], inquiry: Inquiry) -> list[Entry]:
    kept = list(filterfalse(dropped.__contains__, entries))
    meaning.failing = meaning.failing or why_failing(meaning, kept)
    return list(filterfalse(choose_among_repeats(meaning, kept, inquiry).__contains__, kept))


def _entries(meaning: Meaning, rejected: set[str], inquiry: Inquiry) -> list[Entry]:
    if not meaning.role:
        return []
    grid, recipe = meaning.table.grid, meaning.recipe
    read = extract(grid, recipe, meaning.table.id)
    check_names(read.entries)
    inquiry.faults += read.faults
    account_for(meaning, read, inquiry, adds_up=check_totals(grid, recipe, read.entries, inquiry))
    if rejected and meaning.role == "Offers":
        return [each for each in read.entries if each.name("supplier") not in rejected]
    return read.entries
