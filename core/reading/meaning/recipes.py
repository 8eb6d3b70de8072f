"""The recipe that the clues propose for each table, with what the user has set laid over it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import Any

from ...data.messages import Place
from ...data.schema.sheets import SHEETS
from ..cells.grid import text_of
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
from .recurring import name_recurring
from .rows import propose_rows
from .said import impose, with_said

_PER_UNIT = re.compile(r"unit|each|\bper\b|/|\brate\b|st[uü]ck|einzel", re.IGNORECASE)
_TITLED_PER_UNIT = re.compile("unit (price|cost|rate)|per ", re.IGNORECASE)
_OF_BIDS = re.compile(r"\bbids?\b|tender", re.IGNORECASE)
_LUMP_SUMS = ("Yes, each is a lump sum", "No, the quantities are in another file")
_BARE_FIGURES = ("Prices of one unit", "Totals for the quantity")
_WHOLE_TABLE = ("terms", "currency", "decimal_mark", "date_order", "sections", "repeats", "once_each")
_SECTIONS: dict[str, Sections | None] = {"Every line is bought": None, "Rivals: one line of each": "rivals"}
_REPEATS: dict[str, Repeats] = {"Their mean": "mean", "The latest": "latest"}


def propose_recipes(meanings: list[Meaning], inquiry: Inquiry) -> None:
    """For the tables of one file."""
    figured = (
        use
        for each in meanings
        if each.role
        for use in each.uses
        if use.holds_values or use.profile.heading.means("total")
    )
    marks = decimal_marks(cell for use in figured for cell in set(use.profile.cells))
    for meaning in meanings:
        _propose(meaning, marks, inquiry.muted() if meaning.said.confirmed else inquiry)
    undated = [each for each in meanings if each.role and not each.said.date_order]
    if dates := {text: place for each in undated for text, place in _dates(each).items()}:
        is_second = day_or_month_first(list(dates), dates, inquiry)
        order: DateOrder = "month first" if is_second else "day first"
        for meaning in undated:
            meaning.recipe = replace(meaning.recipe, date_order=order)


def _propose(meaning: Meaning, marks: set[str], inquiry: Inquiry) -> None:
    table, said = meaning.table, meaning.said
    impose(meaning)
    if meaning.role:
        propose_rows(meaning, inquiry)
        _tell_totals_from_prices(meaning, inquiry)
    measures = Measures(meaning, marks, inquiry)
    columns = [
        with_said(measures.of(_column(use, meaning), use), use.profile, meaning.role, said)
        for use in meaning.uses
    ]
    if said.supplier and len({each.supplier for each in columns} - {""}) == 1:
        columns = [each if each in said.columns else replace(each, supplier="") for each in columns]
    names: dict[str, Any] = meaning.constants | {name: getattr(said, name) for name in _WHOLE_TABLE}
    recipe = replace(said, cells=table.cells, headings=table.headings, kind=meaning.role, **names)
    recipe = replace(
        recipe, columns=(), rows=(), currency=measures.currency if said.currency is None else said.currency
    )
    if said.currency:
        columns = [each if each in said.columns else replace(each, currency="") for each in columns]
    meaning.recipe = recipe.with_columns(*columns).with_rows(*meaning.rows.values())
    if meaning.role and not said.confirmed:
        meaning.recipe = meaning.recipe.with_rows(*_rows_above(meaning), *said.rows)
        meaning.recipe = replace(
            meaning.recipe,
            sections=said.sections or _sections(meaning, inquiry),
            repeats=said.repeats or _repeats(meaning, inquiry),
            once_each=_is_once_each(meaning, inquiry) or None if said.once_each is None else said.once_each,
        )
        meaning.recipe = meaning.recipe.with_rows(*name_recurring(meaning, inquiry))
    if meaning.role:
        meaning.recipe = with_missing_names(meaning, inquiry)


def _column(use: Use, meaning: Meaning) -> ColumnUse:
    profile, across = use.profile, dict(use.across)
    column = ColumnUse(profile.index, _meaning_of(use, meaning), profile.title)
    if not column.meaning:
        period = profile.period if meaning.runs_across("period") else ""
        reason = f"“{meaning.using('period')[0].profile.title}” is read instead." if use.field else use.reason
        return replace(column, period=period, reason=reason)
    if whose := meaning.survey.whose.get(profile):
        column = replace(column, supplier_in=whose.index)
        across.pop("supplier", None)
    if start := across.pop("from quantity", ""):
        starts = profile.starts
        column = (
            replace(column, from_quantity_in=starts.index)
            if starts
            else replace(column, from_quantity=float(start))
        )
    if use.field == "currency" and len(meaning.using("currency")) > 1:
        bids = (each for each in meaning.values if each.profile.bidder == profile.bidder)
        across["supplier"] = next((each.across.get("supplier", "") for each in bids), "")
    if use.field == "score" and "criterion" in across:
        column = _with_facts(column, use, meaning)
    names: dict[str, Any] = across
    return replace(column, written_once=_is_written_once(use, meaning), **names)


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
    table, profile = meaning.table, use.profile
    if use.field == "weight" and meaning.role == "Scores" and not use.across:
        heads = [row for row in meaning.lines if table.grid.rows[row][profile.index] != ""]
        unused = (each.profile.index for each in meaning.uses if not each.field)
        beside = any(
            [row for row in meaning.lines if table.grid.rows[row][at] != ""] == heads for at in unused
        )
        is_merged = any((row, profile.index) in table.merged for row in meaning.lines)
        return len(heads) < len(meaning.lines) and (beside or is_merged)
    if not (is_key(use.field) or use.field in ("unit", "line", "lot", "rater")):
        return False
    column = SHEETS[meaning.role].columns.get(use.field) if meaning.role else None
    if column is None or column.required or use.field == "unit":
        return use.field not in ("from quantity", "rule", "setting")
    leads = any(profile.index < other.profile.index for other in meaning.uses if is_key(other.field))
    is_once = profile.column[0] != "" and len(profile.cells) == len(profile.names)
    return is_once and leads and not meaning.survey.is_exact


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
    table, across = (
        meaning.table,
        [use.profile.index for use in meaning.using("score") if "criterion" in use.across],
    )
    if table.captions and meaning.role == "Offers":
        yield RowUse(table.above[-1], TITLE, name=table.captions[0])
    for row in (
        (*table.above, *table.header[1:], *table.body[:1]) if meaning.role == "Scores" and across else ()
    ):
        cells = table.line(row).cells
        said = [read_heading(text_of(cell)) for at, cell in cells.items() if at not in across]
        facts = [fact for fact in ("weight", "max score") for heading in said if heading.means(fact)]
        numbers = [figure.value() for at in across if (figure := figure_in(cells.get(at, "")))]
        adds_up = len(numbers) == len(across) > 1 and any(
            abs(sum(numbers) / whole - 1) < 0.011 for whole in (1, 100)
        )
        if row not in meaning.lines[:1] and (facts or (adds_up and min(cells) == min(across))):
            yield RowUse(row, next(iter(facts), "weight"))
    yield from (row for row in meaning.rows.values() if row.use == "demand")


def _dates(meaning: Meaning) -> dict[str, Place]:
    """The dates that matter. Those of quotes do only where an offer has several."""
    found = {each: use.profile.place for use in meaning.uses if (each := use.across.get("period", ""))}
    keys = [use.profile for key in ("supplier", "product") for use in meaning.using(key)[:1]]
    dated = ("period", *VALIDITY[: 3 if keys and meaning.using("quoted on") and repeats(keys) else 2])
    for column in meaning.recipe.using(*dated):
        for row in meaning.lines[::-1]:
            found[text_of(meaning.table.grid.rows[row][column.index])] = meaning.table.grid.place(
                row, column.index
            )
    texts = ((end, place) for text, place in found.items() for end in {text, *ends_of(text, "")})
    return dict(sorted(((end, place) for end, place in texts if is_date(end)), key=itemgetter(1)))


def _tell_totals_from_prices(meaning: Meaning, inquiry: Inquiry) -> None:
    """Prices that the file adds up without their quantities may be totals."""
    table, rows = meaning.table, meaning.table.grid.rows
    vague = [
        use for use in meaning.using("price") if not (use.profile.told or _PER_UNIT.search(use.profile.own))
    ]
    is_said = meaning.using("total") or any(map(_TITLED_PER_UNIT.search, table.surroundings))
    if is_said or not (meaning.using("demand") and (left_out := meaning.left_out)):
        return
    lines = [row for row in meaning.lines if row not in meaning.rows or meaning.rows[row].use == LINE]
    if len(lines) < 2 or all(
        number_in(text) in (None, 1) for row in lines for text in meaning.texts(row, "demand")
    ):
        return
    sums = (
        table.grid.place(row.index, at)
        for at in (use.profile.index for use in vague)
        for added in (lines, meaning.lines)
        if (total := sum(number_in(rows[line][at]) or 0 for line in added))
        for row in left_out
        if abs((number_in(rows[row.index][at]) or 0) / total - 1) < 1e-4
    )
    text, remedy = "These figures are added up without their quantities. What are they?", "Head them “Total”."
    if (place := next(sums, None)) and inquiry.ask(
        f"totals:{table.id}", place, text, remedy, *_BARE_FIGURES
    ) == _BARE_FIGURES[1]:
        for use in vague:
            use.field = "total"


def _is_once_each(meaning: Meaning, inquiry: Inquiry) -> bool:
    table = meaning.table
    if meaning.role != "Offers" or meaning.using("demand") or meaning.survey.known.has("figures", "demand"):
        return False
    is_a_tender = any(row.use == TOTAL for row in meaning.rows.values()) or any(
        map(_OF_BIDS.search, table.surroundings)
    )
    if not (is_a_tender and meaning.runs_across("supplier")):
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
    marks, dates = meaning.using("score"), meaning.using("period")
    if meaning.role != "Scores" or not (dates and dates[0].profile.by_the_day):
        return None
    rows = meaning.table.grid.rows
    passes = sum(
        all(number_in(rows[row][use.profile.index]) in (0, 1, None) for row in meaning.lines[:-1])
        for use in marks
    )
    groups = repeats([use.profile for use in meaning.using("supplier")[:1]])
    if max(map(len, groups), default=0) < 3:
        return None
    options = sorted(_REPEATS, reverse=2 * passes > len(marks))
    text = f"Each supplier has marks from several days. {options[0]} counts."
    return _REPEATS[inquiry.assume(f"marks:{meaning.table.id}", meaning.table.place, text, *options)]
