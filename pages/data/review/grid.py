"""The sheet on screen: what `grid.js` is given to draw, and how it is mounted."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import streamlit as st

from core.data.messages import Place
from core.reading.inquiry import Question
from core.reading.kinds import fields_of, label_of, row_uses_for
from core.reading.outcome import TableReading
from core.reading.recipe import LEFT_OUT, LINE, Typed

from .pointing import DETAILS, FIRST_ROW, HEADING, LAST_ROW, column_choices, described, details_of
from .sheets import Sheet

_FILES = {kind: Path(__file__).with_suffix(f".{kind}").read_text("utf-8") for kind in ("css", "js")}
_TINTS = {
    **dict.fromkeys(("product", "description", "supplier item", "other number", "criterion"), "item"),
    **dict.fromkeys(("price", "score"), "price"),
    **dict.fromkeys(("demand", "quantity"), "quantity"),
    **dict.fromkeys(("supplier", "current supplier", "site", "period", "year", "scenario"), "name"),
    LEFT_OUT: "",
}
_NAMES = {"supplier": "supplier", "product": "item", "site": "site"}
_MOST_PINS = 300
Action = Mapping[str, Any]


class Pin(NamedTuple):
    """Something to say at a cell, a row or a column."""

    place: Place
    text: str
    level: str
    question: Question | None = None


def show_grid(
    key: str,
    sheet: Sheet,
    tables: Sequence[TableReading],
    active: TableReading | None,
    pins: Sequence[Pin],
    typed: Sequence[Typed],
    act: Callable[[Action], None] | None,
    height: int,
) -> None:
    """Without `act`, the sheet is only shown. The browser asks for further rows as they come into sight."""

    def acted() -> None:
        action = st.session_state["grid"]["action"]
        if action and action["type"] == "scroll":
            st.session_state["grid rows"] = key, int(action["block"])
        elif action and act:
            act(action)

    shown, block = st.session_state.get("grid rows", ("", 0))
    block = block if shown == key else 0
    blocks = range(max(0, block - 1), min(block + 2, len(sheet.blocks)))
    rows = range(blocks.start * sheet.block_rows, blocks.stop * sheet.block_rows)
    kind = (active and active.recipe.kind) or ""
    data = {
        "id": key,
        "height": sheet.height,
        "mostPixels": height,
        "letters": sheet.letters,
        "blockRows": sheet.block_rows,
        "blocks": {at: sheet.rows(at) for at in blocks},
        "struck": [spot for spot in sheet.struck if spot[0] in rows],
        "typed": {f"{each.row},{each.column}": each.text for each in typed},
        "hiddenRows": [row for row in sheet.hidden_rows if row in rows],
        "tables": [
            _table(each, each is active, rows) for each in tables if each.recipe.cells and each.recipe.kind
        ],
        "isEditable": act is not None,
        "meanings": column_choices(kind) if kind else [],
        "rowUses": _row_choices(kind),
        "details": {name: [*detail[:2], detail.blank is False] for name, detail in DETAILS.items()},
        "names": {key: name for key, name in _NAMES.items() if key in fields_of(kind)},
        "pins": list(map(_pin, pins[:_MOST_PINS])),
    }
    grid = st.components.v2.component("sheet_grid", css=_FILES["css"], js=_FILES["js"])
    grid(key="grid", data=data, on_action_change=acted)


def _row_choices(kind: str) -> list[tuple[str, str]]:
    """The first ones are buttons, and the rest a list."""
    uses = row_uses_for(kind) if kind else {}
    first = {HEADING: "Headings", FIRST_ROW: "First line, with no headings", LAST_ROW: "Last line"}
    if uses:
        first = {LEFT_OUT: "Leave out", LINE: "Read as a line"} | first
    return [*first.items(), *((use, label) for use, label in uses.items() if use not in first)]


def _table(table: TableReading, is_active: bool, sent: range) -> dict[str, Any]:
    recipe = table.recipe
    kind = recipe.kind or ""
    rows = [row for row in recipe.rows if row.use != LINE and row.index in recipe.body and row.index in sent]
    matches = [match for match in table.matches if match.row in sent]
    notes = {row: note for row, note in table.lines if row in sent}
    notes |= {row.index: row.name or row.reason or label_of(row.use) for row in rows}
    for match in matches:
        notes[match.row] = (
            f"→ {match.item} · {notes.get(match.row, '')}".strip(" ·") if match.item else "Not matched"
        )
    return {
        "id": table.id,
        "isActive": is_active,
        "cells": recipe.cells,
        "headings": recipe.headings or (),
        "firstRow": recipe.body.start,
        "rows": {row.index: row.use for row in rows},
        "unmatched": [match.row for match in matches if not match.item],
        "notes": notes,
        "columns": {
            column.index: {
                "meaning": column.meaning,
                "tint": _TINTS.get(column.meaning, "other"),
                "summary": described(column) if column.meaning else "",
                "reason": column.reason,
                "details": details_of(column, kind),
            }
            for column in recipe.columns
        },
    }


def _pin(pin: Pin) -> dict[str, Any]:
    asked = pin.question and {"key": pin.question.key, "options": pin.question.options}
    return {
        "row": pin.place.row - 1,
        "column": pin.place.column - 1,
        "text": pin.text,
        "level": pin.level,
        "question": asked,
    }
