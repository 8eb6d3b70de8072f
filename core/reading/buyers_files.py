"""Buyers' own layouts. The files are understood together, because the names in one explain the others."""

from collections.abc import Callable, Sequence
from statistics import fmean

from ..data.dataset import Dataset
from .cells.grid import Grid, text_of
from .cells.hidden import note_hidden
from .checking.accounting import account_for, account_for_file, find_failing
from .checking.totals import note_totals
from .checking.unread_columns import name_unread_columns
from .checking.unread_notes import name_unread_passages, name_unread_rows
from .checking.winners import Bidding, contests_among, doubt_lowest_throughout
from .entries.entry import Entry
from .entries.loose import file_entries
from .entries.lots import sort_into_lots
from .entries.repeats import choose_among_repeats
from .inquiry import Inquiry
from .meaning.arithmetic import name_by_arithmetic
from .meaning.clues import Known, is_no_bidder, is_sum_label, mentions_a_sum, says_quantity
from .meaning.columns import understand
from .meaning.hints import name_by_hints
from .meaning.mapping import apply_answers, name_our_own
from .meaning.meaning import ORDERS, Meaning
from .meaning.profile import Profile, profiles_of
from .meaning.rejected import find_rejected
from .meaning.siblings import compare_tables
from .meaning.survey import Survey
from .meaning.titles import lacks, name_by_files, name_by_titles
from .merging.merge import names_in
from .passages import Read, Suppliers, find_passages
from .review import TableView, view_of
from .stated_terms import add_stated_terms
from .tables.finding import find_tables
from .tables.table import Table
from .values.numbers import figure_in
from .values.units import currency_named

_FIGURES = {"price": "Offers", "demand": "Demand"}
_NAMED = ("supplier", "product", "scenario", "criterion")
Profiled = dict[Table, list[Profile]]


def read_buyers_files(
    files: Sequence[Sequence[Grid]], exact: Sequence[Dataset], inquiry: Inquiry, step: Callable[[str], None]
) -> tuple[list[list[Entry]], list[TableView]]:
    step("Finding the tables")
    tables = [{table: profiles_of(table) for table in find_tables(grids)} for grids in files]
    everything = {table: profiles for each in tables for table, profiles in each.items()}
    for profiles in everything.values():
        name_our_own(profiles)
    apply_answers(list(everything.values()), inquiry)
    for profiles in everything.values():
        name_by_hints(profiles)
        name_by_arithmetic(profiles)
    step("Working out the columns")
    known = _known_names(everything, exact, inquiry)
    meanings = [_understand_file(profiled, known, inquiry) for profiled in tables]
    every = [meaning for each in meanings for meaning in each]
    name_by_files(every, inquiry)
    find_rejected([grid for grids in files for grid in grids], every, inquiry)
    _learn_rates(every, inquiry)
    step("Reading the rows")
    read = [file_entries(each, inquiry) for each in meanings]
    by_table = {meaning.survey.table: entries for each in read for meaning, entries in each.items()}
    _label_money(every, inquiry)
    dropped = sort_into_lots(by_table, inquiry)
    given = {meaning: by_table.get(meaning.survey.table, []) for meaning in every}
    _take_in_words([grid for grids in files for grid in grids], given, dropped, inquiry)
    corrected = {table for table, _ in inquiry.corrections.columns}
    for grids, own in zip(files, meanings, strict=True):
        for meaning in own:
            kept = [each for each in given[meaning] if each not in dropped] if dropped else given[meaning]
            find_failing(meaning, kept, corrected)
            dropped |= choose_among_repeats(meaning, kept, inquiry)
            account_for(meaning, inquiry)
            note_totals(meaning, inquiry)
        account_for_file(grids, own, any(given[each] for each in own), inquiry)
        _note_hidden(own, inquiry)
    entries = [[entry for own in each.values() for entry in own if entry not in dropped] for each in read]
    return entries, [view_of(meaning) for meaning in every]


def _take_in_words(grids: list[Grid], read: Read, dropped: set[Entry], inquiry: Inquiry) -> None:
    """Reads the terms that remarks and footnotes state, and names the other words that may matter."""
    suppliers = Suppliers(read)
    if not suppliers.by_meaning:
        return
    passages = find_passages(grids, read, suppliers)
    settled = add_stated_terms(passages, read, suppliers, inquiry)
    offers = {
        meaning: [each for each in read[meaning] if each not in dropped] for meaning in suppliers.by_meaning
    }
    for meaning in (each for each in offers if each.runs_across("supplier")):
        doubt_lowest_throughout(meaning, contests_among(offers[meaning]), inquiry)
    bidding = Bidding(offers)
    name_unread_columns(bidding, settled, inquiry)
    if not passages:
        return
    winners = {contest[0].name("supplier") for contest in bidding.contests}
    name_unread_rows(grids, read, suppliers, winners, inquiry)
    name_unread_passages(passages, read, winners, settled, inquiry)


def _understand_file(profiled: Profiled, known: Known, inquiry: Inquiry) -> list[Meaning]:
    surveys = [Survey(table, profiles, known.apart_from(table.id)) for table, profiles in profiled.items()]
    compare_tables(surveys)
    meanings = [understand(survey, inquiry) for survey in surveys]
    name_by_titles(meanings)
    return meanings


def _known_names(tables: Profiled, exact: Sequence[Dataset], inquiry: Inquiry) -> Known:
    """From a first look at each table, whose questions are not put to the user."""
    settled, known = Known(), Known()
    settled.add("figures", ["price"])
    for dataset in exact:
        known.add("figures", (name for name, sheet in _FIGURES.items() if dataset.rows(sheet)))
        given = {
            key: names_in((row for rows in dataset.tables.values() for row in rows), key) for key in _NAMED
        }
        for key, names in (given | {"need": names_in(dataset.rows("Demand"), "product")}).items():
            settled.add(key, names)
            known.add(key, names)
    for table, profiles in tables.items() if len(tables) > 1 else ():
        meaning = understand(Survey(table, profiles, settled), Inquiry(inquiry.corrections))
        is_a_guess = (
            meaning.role == "Offers" and lacks(meaning, "supplier") and "product" not in meaning.survey.keys
        )
        for key in _NAMED if meaning.role and not is_a_guess else ():
            known.add(key, _names(meaning, key), table.id)
        if meaning.using("price") or meaning.using("total"):
            known.add("figures", ["price"], table.id)
        if meaning.role in ("Demand", *ORDERS):
            known.add("figures", ["demand"], table.id)
        if meaning.role == "Demand" and not meaning.survey.has_price_column:
            known.add("need", _names(meaning, "product"), table.id)
    return known


def _names(meaning: Meaning, key: str) -> list[str]:
    names = [name for use in meaning.using(key) for name in use.profile.names]
    if (key, meaning.role) == ("supplier", "Offers"):
        names = [name for name in names if not is_no_bidder(name) and not says_quantity(name)]
    names += [use.across[key] for use in meaning.uses if key in use.across]
    sums = set(filter(mentions_a_sum, names)) if mentions_a_sum("\n".join(names)) else set()
    if key == "product" and sums and meaning.using("demand"):
        # "Total station" has a quantity, and "Total amount tendered" has none.
        body = meaning.survey.table.body
        lines = {name for row in body if meaning.texts(row, "demand") for name in meaning.texts(row, key)}
        names = [name for name in names if name not in sums or name in lines]
    return [name for name in names if name not in sums or not is_sum_label(name)]


def _learn_rates(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """From a table of exchange rates, or a column of them beside the prices."""
    for meaning in (each for each in meanings if each.role and each.using("currency")):
        survey, found = meaning.survey, dict[str, list[float]]()
        rates = [use.profile for use in meaning.uses if use.profile.heading.means("rate")]
        for profile in [
            each for each in rates if meaning.role == "Currencies" or "price" not in each.heading.fields
        ][:1]:
            for cells in (survey.table.grid.rows[row] for row in survey.table.body):
                currency, rate = (
                    text_of(cells[meaning.using("currency")[0].profile.index]),
                    figure_in(cells[profile.index]),
                )
                if currency and rate and (value := min(rate.value("."), rate.value(","))) > 0:
                    found.setdefault(currency_named(currency), []).append(value)
        for currency, rate_of_it in ((currency, fmean(each)) for currency, each in found.items()):
            if rate_of_it == 1:
                inquiry.currency = inquiry.currency or currency
            else:
                inquiry.rates[currency] = rate_of_it
                text = f"1 {currency} is taken as {rate_of_it:g} in the plan's currency."
                inquiry.note(survey.table.place, text, "assumption")


def _label_money(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """Prices with no currency are in the one that the other headings of their table name."""
    priced = [each for each in meanings if each.using("price") or each.using("total")]
    named = {use.profile.measure.currency: use.profile for each in priced for use in each.uses}
    named.pop("", None)
    if len(named) == 1 and not inquiry.currency and not inquiry.rates:
        inquiry.currency, profile = named.popitem()
        inquiry.note(profile.place, f"The prices are taken to be in {inquiry.currency} too.", "assumption")


def _note_hidden(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """Only what was read matters, and not even that where the file's totals count it too."""
    for meaning in (each for each in meanings if each.role):
        table = meaning.survey.table
        rows = set(table.body) - meaning.left_out.keys() if table.grid.markup.hidden_rows else set()
        columns = {use.profile.index for use in meaning.uses if use.field}
        is_proven = bool(meaning.agreements) and all(each.agrees for each in meaning.agreements)
        is_a_form = meaning.role == "Demand" and meaning.survey.has_price_column
        note_hidden(table.grid, inquiry, rows, columns, "info" if is_proven or is_a_form else "warning")
