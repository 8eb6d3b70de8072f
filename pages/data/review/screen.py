"""One file on screen: its line of result, its sheet, and what there is to ask or to check."""

import re
from dataclasses import replace
from functools import partial

import streamlit as st

from core.analysis.ranking import has_marks
from core.data.messages import Place
from core.data.text.words import counted
from core.reading.inquiry import Mark, Question
from core.reading.outcome import TableReading
from pages.data.draft import Examined, items_of
from pages.data.pending import FileView, Pending
from pages.data.scorecard import show_scorecard
from pages.shared.display import bullets, lead, plain
from pages.shared.tasks import computed

from . import matches
from .grid import Pin, show_grid
from .pointing import in_place_of
from .sheets import Sheet, sheets_of
from .table import TableInHand, show_terms, table_controls, term_name

_MATCHES = "\0matches"
_MOST_TABS, _MOST_LINES, _MOST_QUESTIONS = 7, 6, 3
_MOST_FAULTS, _MOST_DOUBTS = 50, 2
_GRID_PIXELS, _LINE_PIXELS = 450, 40
_HINT = (
    "Drag over the table to set its range, and click a cell or a row's number to change it. "
    "Or use the arrow keys, Shift and Enter."
)


def sheets_job(name: str) -> str:
    return f"sheets {name}"


def show_file(pending: Pending, examined: Examined, file: FileView) -> None:
    # Every part keeps its place from run to run, so that the grid is not built anew.
    top, messages, tabs, controls, body, below = (st.container(key=f"review-{at}") for at in range(6))
    with messages:
        sheets = computed(
            sheets_job(file.name),
            partial(sheets_of, file.upload),
            key=hash(file.upload.content),
            label="Opening",
            any_case=True,
        )
    hand = _in_hand(pending, file, sheets) if sheets else None
    pending.sheet = hand.sheet.name if hand else None
    pending.shows_matches &= bool(file.matches)
    with top, st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            checks = (
                len(file.warnings)
                - len(_doubts(file))
                + sum(each.optional and not each.answer for each in file.questions)
            )
            lead(_result(file, hand))
        if checks and not pending.shows_matches:
            st.markdown(f":orange[:material/arrow_downward: {checks} to check]", width="content")
        _buttons(pending, file)
    pins = _pins(file, hand.sheet) if hand and not pending.shows_matches else []
    with messages:
        _messages(pending, file, hand, pins)
    if not (hand and sheets):
        return
    with tabs:
        _other_tables(hand, len(sheets) > 1)
        _tabs(hand, sheets)
    if pending.shows_matches:
        with body:
            matches.show_matches(pending, file, items_of(examined.reading.dataset))
        return
    if not file.is_ours:
        with controls, st.container(horizontal=True, vertical_alignment="center"):
            table_controls(hand, sheets)
    with body:
        tables = [each for each in file.tables if each.recipe.sheet == hand.sheet.name]
        lines = len(file.warnings) + len(file.faults) + len(file.used[1:]) + (len(sheets) > 1)
        height = _GRID_PIXELS - _LINE_PIXELS * min(2, lines)
        key = f"{file.name} {hash(file.upload.content)} {hand.sheet.name}"
        show_grid(
            key, hand.sheet, tables, hand.table, pins, hand.typed, None if file.is_ours else hand.act, height
        )
    with below:
        _below(hand, examined)


def _in_hand(pending: Pending, file: FileView, sheets: tuple[Sheet, ...]) -> TableInHand:
    """At first, the sheet that most needs a look."""
    by_name = {sheet.name: sheet for sheet in sheets}
    wanted = [
        pending.sheet,
        *(each.place.sheet for each in file.open_questions),
        *(each.place.sheet for each in file.faults),
        *(each.recipe.sheet for each in file.tables if each.doubt),
        *(each.recipe.sheet for each in sorted(file.used, key=lambda table: table.recipe.kind != "Offers")),
    ]
    sheet = next((by_name[name] for name in wanted if name in by_name), sheets[0])
    here = [each for each in file.tables if each.recipe.sheet == sheet.name]

    def rank(table: TableReading) -> tuple[bool, bool, int]:
        cells = table.recipe.cells
        return bool(table.recipe.kind), bool(cells and cells[:2] == pending.corner), len(table.recipe.body)

    return TableInHand(pending, file, sheet, max(here, key=rank, default=None))


def _result(file: FileView, hand: TableInHand | None) -> str:
    if hand and hand.table and hand.table.recipe.kind:
        return hand.table.result
    if file.faults and not file.used:
        return f"{file.name} cannot be used yet."
    if file.is_ours and file.open_questions:
        return f"{file.name} is in our own format, and leaves something open."
    return file.result if file.is_ours else f"Nothing is read from this {'sheet' if file.used else 'file'}."


def _doubts(file: FileView) -> list[Mark]:
    """Those that stand above the sheet."""
    return [each for each in file.warnings[:_MOST_DOUBTS] if each.level == "doubt"]


def _approve(pending: Pending, file: FileView) -> None:
    if doubted := [each for each in file.tables if each.doubt]:
        recipes = pending.draft.corrections.recipes
        mine = tuple(recipes.get(file.name, ()))
        for table in doubted:
            mine = in_place_of(mine, table.said, replace(table.recipe, confirmed=True))
        pending.correct(recipes={**recipes, file.name: mine})
    pending.approved[file.name], pending.goes_on = file.gist, True


def _buttons(pending: Pending, file: FileView) -> None:
    approve = partial(_approve, pending, file)

    def to_matches() -> None:
        pending.shows_matches = True

    st.button(
        "Undo",
        icon=":material/undo:",
        type="tertiary",
        disabled=not pending.earlier,
        on_click=pending.undo,
        key="undo correction",
    )
    if pending.shows_matches and file.has_proposals:
        arguments = (pending, file, matches.lines_in_sight(file), approve)
        st.button("These match", type="primary", on_click=matches.confirm, args=arguments)
    elif file.needs_matching and not pending.shows_matches:
        st.button("Next: match the lines", type="primary", on_click=to_matches)
    else:
        is_open = bool(file.faults or file.open_questions or file.needs_matching or file.lacks_figures)
        st.button(
            "Looks right" if file.is_ours or file.used else "Use none of it",
            type="secondary"
            if file.has_doubts or _doubts(file) or not (file.is_ours or file.used)
            else "primary",
            icon=":material/check:",
            disabled=is_open,
            on_click=approve,
        )


def _pins(file: FileView, sheet: Sheet) -> list[Pin]:
    pins = [Pin(each.place, each.text, "question", each) for each in file.open_questions if not file.is_ours]
    pins += [Pin(each.place, f"{each.problem} {each.remedy}", "fault") for each in file.faults]
    pins += [Pin(each.place, each.text, "warning") for each in file.warnings]
    pins += [
        Pin(each.place, each.text, "warning", each)
        for each in file.questions
        if each.optional and not each.answer
    ]
    return [pin for pin in pins if pin.place[:2] == (file.name, sheet.name) and any(pin.place[2:])]


def _messages(pending: Pending, file: FileView, hand: TableInHand | None, pins: list[Pin]) -> None:
    if pending.refusal:
        st.error(plain(pending.refusal), icon=":material/error:")
        pending.refusal = ""
    if file.faults:
        _show_faults(pending, file, hand)
    if hand and hand.table and hand.table.doubt:
        advice = "Check the meaning above each column." if hand.shown.kind else "What does it hold?"
        lacks_prices = file.lacks_figures and hand.shown.kind == "Offers"
        advice = "Choose “Unit price” above the column of prices." if lacks_prices else advice
        st.warning(plain(f"{hand.table.doubt} {advice}"), icon=":material/help:")
    if hand and _doubts(file):
        with st.container(key="doubts", gap="xsmall"):
            for at, mark in enumerate(_doubts(file)):
                _warning(hand, mark, -1 - at)
    if pending.shows_matches and file.needs_matching and not file.has_proposals:
        st.warning("Under half of these lines match your items. Match them, or say that they are not yours.")
    pinned = [pin.question for pin in pins]
    elsewhere = [each for each in file.open_questions if each not in pinned]
    for question in elsewhere[:_MOST_QUESTIONS]:
        with st.container(border=True):
            _ask(pending, question)


def _show_faults(pending: Pending, file: FileView, hand: TableInHand | None) -> None:
    """The rest are folded, so that they do not push the sheet out of sight."""
    first, *rest = (
        _at(each.place, f"{each.problem} {each.remedy}", pending) for each in file.faults[:_MOST_FAULTS]
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.container().error(plain(first), icon=":material/error:")
        if hand and (rows := hand.rows_of(file.faults)):
            label = f"Leave out these {len(rows):,} rows" if rows[1:] else f"Leave out row {rows[0] + 1}"
            st.button(label, on_click=hand.leave_out, args=(rows,))
    if rest:
        with st.expander(f"{len(file.faults) - 1:,} more to put right"):
            bullets(rest)


def _at(place: Place, text: str, pending: Pending) -> str:
    return ": ".join(filter(None, [_where(place, pending), text]))


def _where(place: Place, pending: Pending) -> str:
    """As little as the screen leaves unsaid."""
    if place[:2] == (pending.file, pending.sheet):
        return place.cell[:1].upper() + place.cell[1:]
    where = str(place._replace(file="") if place.file == pending.file else place)
    return re.sub("^sheet ", "Sheet ", where)


def _ask(pending: Pending, question: Question) -> None:
    key = f"answer {question.key} {question.answer} {len(pending.earlier)}"
    label = f"{plain(question.text)} :gray[{plain(_where(question.place, pending))}]"

    def answer() -> None:
        pending.answer(question.key, st.session_state[key])

    if question.options:
        at = question.options.index(question.answer) if question.answer else 0 if question.optional else None
        st.radio(label, question.options, at, format_func=plain, key=key, on_change=answer, horizontal=True)
    else:
        st.text_input(label, question.answer or "", key=key, on_change=answer)


def _other_tables(hand: TableInHand, has_sheets: bool) -> None:
    """“Looks right” is said of the whole file, so the result of each of its tables is in sight."""
    pending, others = hand.pending, [each for each in hand.file.used if each is not hand.table]

    def take_up(table: TableReading) -> None:
        recipe = table.recipe
        pending.sheet, pending.corner = recipe.sheet, recipe.cells and recipe.cells[:2]
        pending.shows_matches = False

    with st.container(key="review-others", gap=None):
        for at, table in enumerate(others[:_MOST_LINES]):
            where = (
                table.recipe.sheet
                if has_sheets and table.recipe.sheet != hand.sheet.name
                else table.recipe.cells
            )
            label = f"Also :primary[{plain(where)}]: {plain(table.result)}"
            st.button(label, key=f"other table {at}", type="tertiary", on_click=take_up, args=(table,))
        if rest := others[_MOST_LINES:]:
            st.caption(f"And {counted(len(rest), 'more table')}.")


def _tabs(hand: TableInHand, sheets: tuple[Sheet, ...]) -> None:
    pending, file = hand.pending, hand.file
    kinds = {table.recipe.sheet: table.recipe.kind for table in reversed(file.used)}
    labels = {sheet.name: sheet.name or "Sheet" for sheet in sheets}
    if not file.is_ours and len(sheets) > 1:
        labels = {
            name: f"{label} ({'read' if name in kinds else 'left out'})" for name, label in labels.items()
        }
    if any(line.by != "number" for line in file.matches):
        labels[_MATCHES] = f"Matches ({sum(bool(line.item) for line in file.matches)} of {len(file.matches)})"
    if len(labels) < 2:
        return
    now = _MATCHES if pending.shows_matches and _MATCHES in labels else hand.sheet.name
    key = f"sheet {file.name} {list(labels).index(now)} {len(pending.earlier)}"

    def turn() -> None:
        chosen = st.session_state[key]
        pending.shows_matches, pending.goes_on = chosen == _MATCHES, False
        pending.sheet = pending.sheet if pending.shows_matches else chosen

    if len(labels) > _MOST_TABS:
        st.selectbox(
            "Sheet",
            list(labels),
            list(labels).index(now),
            labels.__getitem__,
            key,
            on_change=turn,
            label_visibility="collapsed",
            width=400,
        )
    else:
        st.segmented_control(
            "Sheet",
            list(labels),
            default=now,
            required=True,
            format_func=lambda each: plain(labels[each]),
            key=key,
            on_change=turn,
            label_visibility="collapsed",
        )


def _below(hand: TableInHand, examined: Examined) -> None:
    pending, file = hand.pending, hand.file
    for question in (each for each in file.questions if each.optional):
        _ask(pending, question)
    for at, mark in enumerate(file.warnings[len(_doubts(file)) : _MOST_LINES]):
        _warning(hand, mark, at)
    if rest := file.warnings[_MOST_LINES:]:
        st.markdown("\n".join(f"- {plain(_said(each, pending))}" for each in rest))
    if hand.shown.terms:
        show_terms(hand)
    if not file.is_ours:
        st.caption(f"{counted(hand.sheet.height, 'row')}. {_HINT}")
    if hand.shown.kind == "Scores" and has_marks(examined.reading.dataset) and not examined.faults:
        show_scorecard(examined.reading.dataset)
    if answered := [each for each in file.questions if each.answer is not None and not each.optional]:
        with st.expander(f"Your answers ({len(answered)})"):
            for question in answered:
                _ask(pending, question)
    if notes := [_said(each, pending) for each in file.notes]:
        with st.expander(f"How it was read ({counted(len(notes), 'note')})"):
            bullets(notes)


def _said(mark: Mark, pending: Pending) -> str:
    return _at(mark.place, mark.text, pending)


def _warning(hand: TableInHand, mark: Mark, at: int) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.container().markdown(f":orange[:material/warning:] {plain(_said(mark, hand.pending))}")
        if mark.fix:
            st.button(plain(mark.fix.label), key=f"fix {at}", on_click=hand.apply, args=(mark,))
        bids = [each for each in (hand.table, *hand.file.used) if each and each.recipe.kind == "Offers"]
        if mark.term and bids:
            table = next((each for each in bids if each.recipe.sheet == mark.place.sheet), bids[0])
            count = replace(hand, table=table).add_term
            st.button(
                "Count it",
                key=f"count {at}",
                help=plain(term_name(mark.term)),
                on_click=count,
                args=(mark.term,),
            )
