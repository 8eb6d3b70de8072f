"""Text, tables and charts on a page. Plain text goes in, and shows as it is."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, cast

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from core.data.messages import Note
from core.data.text.columns import TableColumn, table_columns
from core.data.text.escape import markdown_text
from core.data.text.numbers import in_hundredths, money_symbol
from core.data.text.periods import month_in_figures, period_name
from core.reading.inquiry import without_flags

from .session import workspace

_MOST_WARNINGS = 3
_SAMPLED_ROWS, _STYLED_ROWS, _UNSCROLLED_ROWS = 2000, 300, 15
# In pixels: the page on a laptop, a column of figures, a letter, and the least for a name.
_PAGE, _FIGURES, _LETTER, _NAME = 980, 80, 6.5, 170
_CHART_CONFIG = {"displayModeBar": False, "scrollZoom": False}


def plain(text: object) -> str:
    """For anything that takes Markdown. The options of select boxes, and tables, need no escaping."""
    return markdown_text(str(text))


def lead(text: str) -> None:
    """The page's answer."""
    st.markdown(f"##### {plain(text)}", anchors=False)


def heading(title: str, about: str = "") -> None:
    st.subheader(plain(title), anchor=False)
    if about:
        st.caption(plain(about))


def bullets(lines: Iterable[object]) -> None:
    st.markdown("\n".join(f"- {plain(line)}" for line in lines))


def show_notes(notes: Iterable[Note]) -> None:
    """Warnings stand out, and the rest is folded away."""
    notes = [replace(note, text=without_flags(note.text)) for note in notes]
    warnings = [note for note in notes if note.level == "warning"]
    for note in warnings[:_MOST_WARNINGS]:
        st.warning(plain(note), icon=":material/warning:")
    others = [note for note in notes if note.level != "warning"]
    for title, folded in (("More warnings", warnings[_MOST_WARNINGS:]), ("Assumptions and notes", others)):
        if folded:
            with st.expander(f"{title} ({len(folded)})"):
                bullets(folded)


def show_chart(figure: Figure, key: str | None = None, **options: Any) -> Any:
    return st.plotly_chart(figure, key=key, config=_CHART_CONFIG, **options)


def show_table(frame: pd.DataFrame, key: str | None = None, **options: Any) -> Any:
    """Figures get their units, and still sort as numbers. `options` are those of `st.dataframe`."""
    sample = frame.iloc[:: len(frame) // _SAMPLED_ROWS + 1]
    space = workspace()
    columns = table_columns(sample, space.problem.settings.currency if space.is_whole else None)
    shares = {
        each.heading: frame[each.heading].map(in_hundredths, na_action="ignore")
        for each in columns
        if each.kind == "share"
    }
    # A column format would write €-5. Writing each cell is slow, so only short tables get −€5.
    signed = {
        each.heading: each.text
        for each in columns
        if each.kind == "money" and len(frame) <= _STYLED_ROWS and (frame[each.heading] < 0).any()
    }
    formats = {
        each.heading: st.column_config.NumberColumn(format=_number_format(each))
        for each in columns
        if each.kind != "text" and each.heading not in signed
    }
    formats |= _narrowed(columns)
    periods = {each.heading: _periods(frame[each.heading]) for each in columns if each.holds_periods}
    formats |= {
        heading: st.column_config.DateColumn(format="MMM YYYY")
        for heading, values in periods.items()
        if values.dtype.kind == "M"
    }
    shown = frame.assign(**shares, **periods)
    shown.attrs = {}
    height = "content" if len(frame) <= _UNSCROLLED_ROWS else "auto"
    options = {"hide_index": True, "placeholder": "", "height": height, **options}
    data = shown.style.format(cast(Any, signed), na_rep="") if signed and shown.index.is_unique else shown
    return st.dataframe(data, key=key, column_config=formats | options.pop("column_config", {}), **options)


def _periods(labels: "pd.Series[Any]") -> "pd.Series[Any]":
    """Months become dates if all are, so that they still sort by time."""
    given = [label for label in labels.dropna().unique() if label]
    months = {label: month_in_figures(str(label)) for label in given}
    if given and all(months.values()):
        return pd.to_datetime(labels.map(months))
    return labels.map(lambda label: period_name(str(label)), na_action="ignore")


def _narrowed(columns: list[TableColumn]) -> dict[str, Any]:
    """Long names share the room that the figures leave, so that they push no figure out of sight."""
    widths = {
        each.heading: _LETTER * max((len(str(value)) for value in each.values), default=0)
        for each in columns
        if each.kind == "text"
    }
    long = {heading: width for heading, width in widths.items() if width > _NAME}
    room = _PAGE - _FIGURES * (len(columns) - len(long))
    if sum(long.values()) <= room or len(widths) == len(columns):
        return {}
    return {
        heading: st.column_config.Column(width=int(max(_NAME, room * width / sum(long.values()))))
        for heading, width in long.items()
    }


def _number_format(column: TableColumn) -> str:
    if column.kind == "share":
        return "%.1f %%"
    symbol = money_symbol(column.currency) if column.kind == "money" else ""
    return f"{symbol.replace('%', '%%')}%,.{column.decimals}f"
