"""A bid's lines beside the buyer's items, to confirm or to change."""

from collections.abc import Callable, Mapping

import streamlit as st

from core.data.text.words import counted
from core.reading.matching.lines import Item
from core.reading.outcome import LineMatch
from pages.data.pending import FileView, Pending
from pages.shared.display import plain

_AT_ONCE = 15
_NONE = "Not one of my items"
_HOW = {"number": "", "confirmed": ":green[Confirmed]", "proposed": ":orange[Proposed]", "": ":red[No match]"}


def lines_in_sight(file: FileView) -> list[LineMatch]:
    """A page of them, in the bid's order. It starts as the first page that has a proposal."""
    lines = file.matches
    first = next((at for at, each in enumerate(lines) if each.by == "proposed"), 0)
    page: int = st.session_state.get(_page_key(file)) or first // _AT_ONCE + 1
    return lines[(page - 1) * _AT_ONCE :][:_AT_ONCE]


def _page_key(file: FileView) -> str:
    return f"match page {file.name} {len(file.matches)}"


def confirm(pending: Pending, file: FileView, lines: list[LineMatch], finish: Callable[[], None]) -> None:
    """Only proposals that were on screen are confirmed."""
    if proposals := {line: line.item for line in lines if line.by == "proposed"}:
        pending.match(proposals)
    st.session_state.pop(_page_key(file), None)
    if all(line.by != "proposed" or line in proposals for line in file.matches):
        finish()


def show_matches(pending: Pending, file: FileView, items: Mapping[str, Item]) -> None:
    lines = lines_in_sight(file)
    with st.container(gap="xxsmall", key="matches"):
        for slot, title in zip(st.columns([5, 5, 1.3]), ("Their line", "Your item", ""), strict=True):
            slot.caption(title)
        for line in lines:
            _line(pending, line, items)
    with st.container(horizontal=True, vertical_alignment="center"):
        if (pages := -(-len(file.matches) // _AT_ONCE)) > 1:
            page = file.matches.index(lines[0]) // _AT_ONCE + 1
            name = f"Page {{}} of {pages}".format
            st.selectbox(
                "Page",
                range(1, pages + 1),
                page - 1,
                name,
                _page_key(file),
                width=170,
                label_visibility="collapsed",
            )
        if unmatched := {line: "" for line in file.matches if not line.by}:
            label = f"The {counted(len(unmatched), 'line')} with no match: not my items"
            st.button(label, on_click=pending.match, args=(unmatched,))


def _line(pending: Pending, line: LineMatch, items: Mapping[str, Item]) -> None:
    key = f"match {pending.file} {line.supplier} {line.key} {line.item} {line.by}"

    def name(number: str) -> str:
        return f"{number}  {items[number].description}".strip() if number in items else number or _NONE

    theirs, ours, how = st.columns([5, 5, 1.3], vertical_alignment="center")
    known_as = f" :gray[{plain(line.key)}]" if line.description and line.key != line.description else ""
    theirs.markdown(f"{plain(line.description or line.key)}{known_as}")
    options = list(dict.fromkeys([line.item, *line.candidates, "", *items]))
    ours.selectbox(
        plain(f"Your item for {line.description or line.key}"),
        options,
        0 if line.by else None,
        name,
        key,
        on_change=lambda: pending.match({line: st.session_state[key] or ""}),
        placeholder="Choose your item",
        disabled=line.by == "number",
        label_visibility="collapsed",
    )
    how.markdown(_HOW[line.by])
