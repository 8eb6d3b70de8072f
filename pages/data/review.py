"""The open questions, and each table as it was read, for the user to correct."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from core.data.text.numbers import number
from core.data.text.words import counted
from core.reading.inquiry import ColumnQuestion, Corrections, Question
from core.reading.meaning.columns import ROLES
from core.reading.meaning.meaning import fields_of
from core.reading.pipeline import Reading
from core.reading.review import TableView
from pages.data.columns_form import columns_form
from pages.shared.display import heading, plain

Correct = Callable[[Corrections], None]
_LEFT_OUT = "(left out)"
_MOST_QUESTIONS, _MOST_TABLES_OPEN, _COLUMNS_AT_ONCE = 30, 4, 20
_FIRST_FIELDS = ("supplier", "product", "price", "demand", "quantity", "period", "total", "score", "unit")


def review(reading: Reading, corrections: Corrections, correct: Correct) -> None:
    # A widget starts afresh after each correction, so that it always shows what was read.
    version = str(id(corrections))
    for question in reading.column_questions:
        with st.container(border=True):
            heading("Which column is which?", f"{question.place}: {question.doubt}")
            columns_form(question, f"asked {question.table} {version}", corrections, correct)
    needed = [each for each in reading.questions if not each.optional]
    choices = [each for each in reading.questions if each.optional]
    for title, questions in (("Questions", needed), ("Your choices", choices)):
        if questions:
            with st.container(border=True):
                heading(title)
                waiting = [each for each in questions if each.answer is None][:_MOST_QUESTIONS]
                for each in (each for each in questions if each.answer is not None or each in waiting):
                    _ask(each, f"{each.key} {version}", corrections, correct)
    if reading.tables:
        heading("What we read")
        _totals(reading.tables)
    asked = {question.table for question in reading.column_questions}
    for table in reading.tables:
        _table(table, reading, table.id not in asked, version, corrections, correct)


def _totals(tables: tuple[TableView, ...]) -> None:
    sums = [each for table in tables for each in table.agreements]
    if not sums:
        return
    differing = sum(not each.agrees for each in sums)
    label = (
        f"Our sums agree with {'the total' if len(sums) == 1 else f'all {len(sums)} totals'} in your files"
    )
    label = (
        f"{differing} of the {len(sums)} totals in your files differ from our sums" if differing else label
    )
    icon = ":material/warning:" if differing else ":material/check_circle:"
    with st.expander(f"**{label}**", expanded=bool(differing), icon=icon):
        rows = [
            (
                each.label,
                number(each.theirs, 2),
                number(each.ours, 2),
                "Yes" if each.agrees else "No",
                str(each.place),
            )
            for each in sums
        ]
        frame = pd.DataFrame(rows, columns=["Total of", "In your file", "Our sum", "Agrees", "Where"])
        to_the_right = st.column_config.TextColumn(alignment="right")
        st.dataframe(
            frame, hide_index=True, column_config=dict.fromkeys(["In your file", "Our sum"], to_the_right)
        )


def _table(
    table: TableView,
    reading: Reading,
    has_form: bool,
    version: str,
    corrections: Corrections,
    correct: Correct,
) -> None:
    holds = ROLES.get(table.role, table.role).partition(":")[0].capitalize()
    title = f"{holds}, {counted(table.row_count, 'row')}" if table.role else "Left out"
    icon = ":material/table:" if table.role else ":material/block:"
    opened = bool(table.role or reading.faults) and len(reading.tables) <= _MOST_TABLES_OPEN and has_form
    touched = table.id in {*corrections.roles, *(key[0] for key in (*corrections.columns, *corrections.rows))}
    with st.expander(f"**{title}** · {plain(table.place)}", expanded=opened or touched, icon=icon):
        _role(table, f"role {table.id} {version}", corrections, correct)
        if has_form:
            _name_columns(table.question, f"{table.id} {version}", corrections, correct)
        if table.role:
            _columns(table, f"columns {table.id} {version}", corrections, correct)
        _rows(table, f"rows {table.id} {version}", corrections, correct)


def _name_columns(question: ColumnQuestion, key: str, corrections: Corrections, correct: Correct) -> None:
    others = {layout: said for layout, said in corrections.layouts.items() if layout != question.layout}
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.popover("Say which column is which", icon=":material/view_column:", key=f"naming {key}"):
            columns_form(question, f"named {key}", corrections, correct)
        if question.layout in corrections.layouts:
            st.caption("Read with your answers for these headings, which are remembered.", width="content")
            st.button(
                "Forget them",
                key=f"forget {key}",
                on_click=correct,
                args=(replace(corrections, layouts=others),),
            )


def _ask(question: Question, key: str, corrections: Corrections, correct: Correct) -> None:
    def answer() -> None:
        correct(replace(corrections, answers={**corrections.answers, question.key: st.session_state[key]}))

    label = f"**{plain(question.text)}** :gray[{plain(question.place)}]"
    if question.options:
        at = question.options.index(question.answer) if question.answer else 0 if question.optional else None
        st.radio(label, question.options, at, format_func=plain, key=key, on_change=answer, horizontal=True)
    else:
        st.text_input(label, question.answer or "", key=key, on_change=answer)


def _role(table: TableView, key: str, corrections: Corrections, correct: Correct) -> None:
    def choose() -> None:
        correct(replace(corrections, roles={**corrections.roles, table.id: st.session_state[key]}))

    options = list(dict.fromkeys([*ROLES, table.role, ""]))
    st.selectbox(
        "This table holds",
        options,
        options.index(table.role),
        format_func=lambda name: ROLES.get(name, str(name)).capitalize() if name else "Nothing for the plan",
        key=key,
        on_change=choose,
    )
    told = [f"All of it is for the {name} {value}." for name, value in table.constants]
    if remark := " ".join(filter(None, [table.reason, *told])):
        st.caption(plain(remark))


def _columns(table: TableView, key: str, corrections: Corrections, correct: Correct) -> None:
    def change() -> None:
        chosen = dict(corrections.columns)
        for at, edit in st.session_state[key]["edited_rows"].items():
            column = table.columns[at]
            field = edit.get("Read as", column.field) or ""
            label = edit.get("For", column.label) or ""
            chosen[table.id, column.index] = ("" if field == _LEFT_OUT else field, label.strip())
        correct(replace(corrections, columns=chosen))

    frame = pd.DataFrame(
        [(each.heading, each.field or _LEFT_OUT, each.label, each.reason) for each in table.columns],
        columns=["Your column", "Read as", "For", "Why it is left out"],
    )
    fields = fields_of(table.role)
    usual = [name for name in _FIRST_FIELDS if name in fields]
    config = {
        "Read as": st.column_config.SelectboxColumn(
            options=[_LEFT_OUT, *usual, *sorted(fields.keys() - set(usual))], required=True
        ),
        "For": st.column_config.TextColumn(
            help="The supplier, period or criterion that the figures belong to."
        ),
    }
    st.caption("Columns. Double-click under “Read as” or “For” to correct one.")
    st.data_editor(
        frame,
        column_config=config,
        disabled=["Your column", "Why it is left out"],
        height="content" if len(frame) <= _COLUMNS_AT_ONCE else "auto",
        hide_index=True,
        key=key,
        on_change=change,
    )


def _rows(table: TableView, key: str, corrections: Corrections, correct: Correct) -> None:
    def change() -> None:
        edits = st.session_state[key]["edited_rows"].items()
        chosen = {(table.id, table.rows[at].index): edit["read"] for at, edit in edits}
        correct(replace(corrections, rows={**corrections.rows, **chosen}))

    names = [f"column {column.index}" for column in table.columns]
    frame = pd.DataFrame(
        [(not row.reason, row.index + 1, row.reason, *row.cells) for row in table.rows],
        columns=["read", "row", "reason", *names],
    )
    config = {
        name: st.column_config.TextColumn(each.heading)
        for name, each in zip(names, table.columns, strict=True)
    }
    config |= {"read": st.column_config.CheckboxColumn("Read"), "row": st.column_config.NumberColumn("Row")}
    config["reason"] = st.column_config.TextColumn("Why it is left out")
    hidden = (
        {"reason"}
        if table.role and not any(row.reason for row in table.rows)
        else set()
        if table.role
        else {"read", "reason"}
    )
    st.caption("The first rows, and any that are left out." if table.role else "The first rows.")
    st.data_editor(
        frame,
        column_config=config,
        column_order=[name for name in frame.columns if name not in hidden],
        disabled=["row", "reason", *names],
        hide_index=True,
        key=key,
        on_change=change,
    )
