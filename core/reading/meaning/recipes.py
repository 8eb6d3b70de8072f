"""The recipe that the clues propose for each table, with what the user has set laid over it."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, product
from operator import itemgetter
from typing import Any

from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ..cells.grid import Cell, text_of
from ..extracting.lines import Lines
from ..inquiry import Inquiry
from ..kinds import OTHER_NAMES, VALIDITY
from ..recipe import LINE, TITLE, TOTAL, ColumnUse, DateOrder, Repeats, RowUse, Sections
from ..tables.headings import read_heading
from ..values.dates import day_or_month_first, ends_of, is_date, is_year
from ..values.grades import weight_in
from ..values.numbers import decimal_marks, figure_in, number_in
from .clues import says_direction
from .keys import repeats
from .meaning import Meaning, Use, is_key
from .measures import Measures
from .missing_names import with_missing_names
from .profile import Profile
from .recurring import name_recurring
from .rows import propose_rows
from .said import impose, with_said

_PER_UNIT = r"unit|each|\bper\b|/|\brate\b|stuck|einzel"
_TITLED_PER_UNIT = re.compile("unit (price|cost|rate)|per ", re.IGNORECASE)
_OF_BIDS = re.compile(r"\bbids?\b|tender", re.IGNORECASE)
_LUMP_SUMS = ("Yes, each is a lump sum", "No, the quantities are in another file")
_BARE_FIGURES = ("Prices of one unit", "Totals for the quantity")
_SECTIONS: dict[str, Sections | None] = {"Every line is bought": None, "Rivals: one line of each": "rivals"}
_REPEATS: dict[str, Repeats] = {"Their mean": "mean", "The latest": "latest"}


def propose_recipes(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """For the tables of one file."""
    uses = (use for each in meanings if each.role for use in each.uses)
    figured = (use.profile for use in uses if use.holds_values or use.profile.heading.means("total"))
    marks = decimal_marks(cell for profile in figured for cell in set(profile.cells))
    for meaning in meanings:
        _propose(meaning, marks, inquiry.muted() if meaning.said.confirmed else inquiry)
    undated = [each for each in meanings if each.role and not each.said.date_order]
    if dates := dict(item for each in undated for item in _dates(each)):
        order: DateOrder = "month first" if day_or_month_first(list(dates), dates, inquiry) else "day first"
        for meaning in undated:
            meaning.recipe = replace(meaning.recipe, date_order=order)


def _propose(meaning: Meaning, marks: set[str], inquiry: Inquiry) -> None:
    table, said = meaning.table, meaning.said
    impose(meaning)
    if meaning.role:
        propose_rows(meaning, inquiry)
        _tell_totals_from_prices(meaning, inquiry)
    measures = Measures(meaning, marks, inquiry)
    parts: dict[str, Any] = {"cells": table.cells, "headings": table.headings, "kind": meaning.role}
    parts |= meaning.constants | {"currency": measures.currency if said.currency is None else said.currency}
    recipe = replace(said, columns=(), rows=(), **parts).with_columns(*_columns(meaning, measures))
    meaning.recipe = recipe = recipe.with_rows(*meaning.rows.values())
    if meaning.role and not said.confirmed:
        meaning.recipe = recipe = recipe.with_rows(*_rows_above(meaning), *said.rows)
        sections = said.sections or _sections(meaning, inquiry)
        repeats = said.repeats or _repeats(meaning, inquiry)
        once = _is_once_each(meaning, inquiry) or None if said.once_each is None else said.once_each
        meaning.recipe = recipe = replace(recipe, sections=sections, repeats=repeats, once_each=once)
        meaning.recipe = recipe.with_rows(*name_recurring(meaning, inquiry))
    if meaning.role:
        meaning.recipe = with_missing_names(meaning, inquiry)


def _columns(meaning: Meaning, measures: Measures) -> list[ColumnUse]:
    """What the user says of the whole table wins over what is proposed for a column."""
    said, blank = meaning.said, dict[str, Any]()
    proposed = {use.profile: measures.of(_column(use, meaning), use) for use in meaning.uses}
    columns = [with_said(column, profile, meaning.role, said) for profile, column in proposed.items()]
    if said.supplier and len({each.supplier for each in columns} - {""}) == 1:
        blank["supplier"] = ""
    blank |= {"currency": ""} if said.currency else {}
    return [each if each in said.columns else replace(each, **blank) for each in columns]


def _column(use: Use, meaning: Meaning) -> ColumnUse:
    profile, parts = use.profile, dict[str, Any](use.across)
    column = ColumnUse(profile.index, _meaning_of(use, meaning), profile.title)
    if not column.meaning:
        reason = f"“{meaning.using('period')[0].profile.title}” is read instead." if use.field else use.reason
        return replace(column, period=profile.period * meaning.runs_across("period"), reason=reason)
    if whose := meaning.survey.whose.get(profile):
        parts |= {"supplier_in": whose.index, "supplier": ""}
    if start := parts.pop("from quantity", ""):
        column = replace(column, from_quantity_in=profile.starts.index) if profile.starts else column
        parts |= {} if profile.starts else {"from_quantity": float(start)}
    if use.field == "currency" and len(meaning.using("currency")) > 1:
        bids = (each for each in meaning.values if each.profile.bidder == profile.bidder)
        parts["supplier"] = next((each.across.get("supplier", "") for each in bids), "")
    if use.field == "score" and "criterion" in parts:
        column = _with_facts(column, use, meaning)
    return replace(column, written_once=_is_written_once(use, meaning), **parts)


def _meaning_of(use: Use, meaning: Meaning) -> str:
    """Of several columns for one key, the best gives the name."""
    profile, others = use.profile, meaning.using(use.field)[1:] if use.field in OTHER_NAMES.values() else []
    if profile.told in OTHER_NAMES:
        return profile.told
    if use not in others:
        return use.field
    if use.field == "period":
        return "in year" if any(map(is_year, profile.names[:3])) else ""
    if use.field == "supplier":
        return "other supplier name"
    worded = [each for each in others if each.profile.heading.wordy >= 0 and not each.profile.numeric]
    if worded and use is max(worded, key=lambda each: sum(map(len, each.profile.texts))):
        return "description"
    return "supplier item" if meaning.role == "Offers" and meaning.survey.is_needed else "other number"


def _is_written_once(use: Use, meaning: Meaning) -> bool:
    """A blank here means "as above", whereas in an optional key it usually means "all"."""
    profile, column = use.profile, SHEETS[meaning.role].columns.get(use.field) if meaning.role else None
    if use.field == "weight" and meaning.role == "Scores" and not use.across:
        return _is_a_groups_weight(profile, meaning)
    if not (is_key(use.field) or use.field in ("unit", "line", "lot", "rater")):
        return False
    if column is None or column.required or use.field == "unit":
        return use.field not in ("from quantity", "rule", "setting")
    leads = any(profile.index < other.profile.index for other in meaning.uses if is_key(other.field))
    is_once = profile.column[0] != "" and len(profile.cells) == len(profile.names)
    return leads and is_once and not meaning.survey.is_exact


def _is_a_groups_weight(profile: Profile, meaning: Meaning) -> bool:
    """It is merged, or stands in just the rows that name a group."""

    def filled(at: int) -> list[int]:
        return [row for row in meaning.lines if meaning.table.grid.rows[row][at] != ""]

    heads, groups = filled(profile.index), (filled(a.profile.index) for a in meaning.uses if not a.field)
    is_merged = any((row, profile.index) in meaning.table.merged for row in meaning.lines)
    return len(heads) < len(meaning.lines) and (is_merged or heads in groups)


def _with_facts(column: ColumnUse, use: Use, meaning: Meaning) -> ColumnUse:
    """A direction among its headings, and its share of a weight such as "Environment (60 %)" above it."""
    labels, name, marks = use.profile.labels, use.across["criterion"], meaning.using("score")
    directions = [each for each in labels[-2:] if len(labels) > 1 and each != name and says_direction(each)]
    group = next(filter(weight_in, labels), "")
    if group and not any(weight_in(each.across.get("criterion", "")) for each in marks):
        share = (weight_in(group) or 0) / sum(group in each.profile.labels for each in marks)
        column = replace(column, weight=round(share, 12))
    return replace(column, direction=" ".join(directions[-1:]))


def _rows_above(meaning: Meaning) -> Iterator[RowUse]:
    """The title of the first section, and a scorecard's weights or maxima beside its headings."""
    table = meaning.table
    if table.captions and meaning.role == "Offers":
        yield RowUse(table.above[-1], TITLE, name=table.captions[0])
    across = [use.profile.index for use in meaning.using("score") if "criterion" in use.across]
    rows = (*table.above, *table.header[1:], *table.body[:1])
    for row in rows if meaning.role == "Scores" and across else ():
        if row not in meaning.lines[:1] and (fact := _fact_in(table.line(row).cells, across)):
            yield RowUse(row, fact)
    yield from (row for row in meaning.rows.values() if row.use == "demand")


def _fact_in(cells: dict[int, Cell], across: list[int]) -> str:
    """By its label, or as bare figures that add up to 1 or 100."""
    said = [read_heading(text_of(cell)) for at, cell in cells.items() if at not in across]
    numbers = [figure.value() for at in across if (figure := figure_in(cells.get(at, "")))]
    adds_up = len(numbers) == len(across) > 1 and any(abs(sum(numbers) / a - 1) < 0.011 for a in (1, 100))
    facts = (fact for fact in ("weight", "max score") for heading in said if heading.means(fact))
    return next(facts, "weight" if adds_up and min(cells) == min(across) else "")


def _dates(meaning: Meaning) -> list[tuple[str, Place]]:
    """The dates that matter. Those of quotes do only where an offer has several."""
    found = {each: use.profile.place for use in meaning.uses if (each := use.across.get("period", ""))}
    grid, keys = meaning.table.grid, list(filter(None, map(meaning.first, ("supplier", "product"))))
    ends = VALIDITY if meaning.using("quoted on") and repeats(keys) else VALIDITY[:2]
    for column in meaning.recipe.using("period", *ends):
        firsts = {text_of(grid.rows[row][column.index]): row for row in reversed(meaning.lines)}
        found |= {text: grid.place(row, column.index) for text, row in firsts.items()}
    texts = ((end, place) for text, place in found.items() for end in {text, *ends_of(text, "")})
    return sorted(((end, place) for end, place in texts if is_date(end)), key=itemgetter(1))


def _tell_totals_from_prices(meaning: Meaning, inquiry: Inquiry) -> None:
    """Prices that the file adds up without their quantities may be totals."""
    table = meaning.table
    is_said = meaning.using("total") or any(map(_TITLED_PER_UNIT.search, table.surroundings))
    if is_said or not meaning.left_out:
        return
    lines = [row for row in meaning.lines if row not in meaning.rows or meaning.rows[row].use == LINE]
    if len(lines) < 2 or not any(set(meaning.numbers(row, "demand")) - {1} for row in lines):
        return
    vague = [use for use in meaning.using("price") if not (use.profile.told or use.profile.says(_PER_UNIT))]
    text, remedy = "These figures are added up without their quantities. What are they?", "Head them “Total”."
    if place := next(_sums_of(vague, lines, meaning), None):
        answer = inquiry.ask(f"totals:{table.id}", place, text, remedy, *_BARE_FIGURES)
        for use in vague if answer == _BARE_FIGURES[1] else ():
            use.field = "total"


def _sums_of(uses: list[Use], lines: list[int], meaning: Meaning) -> Iterator[Place]:
    """With or without the charges among the lines."""
    grid = meaning.table.grid
    for at, added in product((use.profile.index for use in uses), (lines, meaning.lines)):
        total = sum(number_in(grid.rows[line][at]) or 0 for line in added)
        for row in (each.index for each in meaning.left_out if total):
            if math.isclose(number_in(grid.rows[row][at]) or 0, total, rel_tol=1e-4):
                yield grid.place(row, at)


def _is_once_each(meaning: Meaning, inquiry: Inquiry) -> bool:
    table, known = meaning.table, meaning.survey.known
    has_demand = meaning.using("demand") or known.has("figures", "demand")
    is_a_tender = TOTAL in (a.use for a in meaning.left_out) or any(map(_OF_BIDS.search, table.surroundings))
    if meaning.role != "Offers" or has_demand or not (is_a_tender and meaning.runs_across("supplier")):
        return False
    text, remedy = "These bids have no quantities. Is each line bought once?", "Add a column “Quantity”."
    return inquiry.ask(f"lump sums:{table.id}", table.place, text, remedy, *_LUMP_SUMS) != _LUMP_SUMS[1]


def _sections(meaning: Meaning, inquiry: Inquiry) -> Sections | None:
    """Lines under one title that are all for the same quantity may be rival offers for one need."""
    titles = sum(row.use == TITLE and not row.key for row in meaning.rows.values())
    if meaning.role != "Offers" or titles < 2 or meaning.survey.is_needed or meaning.runs_across("supplier"):
        return None
    lines = groupby(Lines(meaning.table.grid, meaning.recipe), lambda line: line.section)
    counts = [Counter("".join(meaning.texts(line.index, "demand")) for line in own) for _, own in lines]
    if len(counts) < 2 or any(len(each) > 1 or each.total() < 2 or "" in each for each in counts):
        return None
    text = "Every line is bought, though those under each title are for one quantity, as rival offers are."
    return _SECTIONS[inquiry.assume(f"sections:{meaning.table.id}", meaning.table.place, text, *_SECTIONS)]


def _repeats(meaning: Meaning, inquiry: Inquiry) -> Repeats | None:
    """Passes and failures by the day are a log of inspections, and no series of reviews."""
    marks, date, supplier = meaning.using("score"), meaning.first("period"), meaning.first("supplier")
    if meaning.role != "Scores" or not (supplier and date and date.by_the_day):
        return None
    if max(map(len, repeats([supplier])), default=0) < 3:
        return None
    rows = [meaning.table.grid.rows[row] for row in meaning.lines[:-1]]
    passes = sum(all(number_in(cells[use.profile.index]) in (0, 1, None) for cells in rows) for use in marks)
    options = sorted(_REPEATS, reverse=2 * passes > len(marks))
    text = f"Each supplier has marks from several days. {options[0]} counts."
    return _REPEATS[inquiry.assume(f"marks:{meaning.table.id}", meaning.table.place, text, *options)]
