"""Text, tables and charts on a page. Plain text goes in, and shows as it is."""

import csv
import io
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from html import escape
from typing import Any, Literal, cast
from zlib import crc32

import pandas as pd
import streamlit as st
from plotly.graph_objects import Figure

from core.data.messages import Note
from core.data.text.columns import TableColumn, table_columns
from core.data.text.escape import isolated, markdown_text
from core.data.text.numbers import in_hundredths, money_symbol
from core.data.text.periods import month_in_figures, period_name
from core.data.text.words import counted, single_stops
from core.reading.inquiry import without_flags
from core.reports.exports.csv_file import safe_csv

from .session import workspace

_MOST_CHECKS = 12
_TONES: dict[str, Literal["green", "red", "off"]] = {"good": "green", "bad": "red", "neutral": "off"}
_SAMPLED_ROWS, _STYLED_ROWS, _PRINTED_ROWS, _UNSCROLLED_ROWS = 2000, 300, 25, 15
# In pixels: the page on a laptop, a column of figures, a letter, and the least for a name.
_PAGE, _FIGURES, _LETTER, _NAME = 980, 80, 6.5, 170
_CHART_CONFIG = {"displayModeBar": False, "scrollZoom": False}


def plain(text: object) -> str:
    """For anything that takes Markdown. The options of select boxes, and tables, need no escaping."""
    return markdown_text(str(text))


def lead(text: str, remark: str = "") -> None:
    """The view's answer, in about twenty words and three figures at most."""
    with st.container(gap=None):
        st.markdown(f"##### {plain(single_stops(text))}", anchors=False)
        if remark:
            st.caption(plain(remark))


@dataclass(frozen=True)
class Card:
    label: str
    value: str
    note: str = ""
    """Under the figure: a change, or what it is measured against."""
    tone: Literal["good", "bad", "neutral"] = "neutral"
    help: str = ""


def figure_row(cards: Iterable[Card], key: str = "") -> None:
    """A second row on one screen needs a `key`."""
    with st.container(horizontal=True, key=f"figures{key}"):
        for card in cards:
            st.metric(
                plain(card.label),
                plain(card.value),
                plain(card.note) or None,
                delta_color=_TONES[card.tone],
                delta_arrow="off",
                help=plain(card.help) or None,
                border=True,
                height="stretch",
            )


@dataclass(frozen=True)
class Check:
    text: str
    button: str = ""
    mend: Callable[[], Any] | str | None = None
    """What the button calls, or the script of the view that it opens."""
    other: tuple[str, Callable[[], Any]] | None = None
    """A second remedy: its button, and what that calls."""


def things_to_check(checks: Iterable[Check | Note], key: str = "checks") -> None:
    """One line for all of a screen's warnings. Of notes, it takes only the warnings."""
    found = [
        Check(without_flags(each.text)) if isinstance(each, Note) else each
        for each in checks
        if isinstance(each, Check) or each.level == "warning"
    ]
    if not found:
        return
    with st.container(key=f"checks-{key}"):
        title = f"{counted(len(found), 'thing')} to check"
        with st.expander(title, icon=":material/warning:", key=f"fold {key}"):
            for place, check in enumerate(found[:_MOST_CHECKS]):
                with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                    st.markdown(plain(check.text), width="stretch")
                    if isinstance(check.mend, str):
                        st.page_link(check.mend, label=plain(check.button), icon=":material/arrow_forward:")
                    elif check.mend:
                        st.button(plain(check.button), key=f"{key} {place}", on_click=check.mend)
                    if check.other:
                        st.button(plain(check.other[0]), key=f"{key} {place} other", on_click=check.other[1])
            if rest := found[_MOST_CHECKS:]:
                bullets(check.text for check in rest)


def fold(title: str, draw: Callable[[], object], key: str = "", *, is_open: bool = False) -> None:
    """`draw` is called only while the fold is open."""
    box = st.expander(plain(title), is_open, key=f"fold {key or title}", on_change="rerun")
    if box.open:
        with box:
            draw()


def heading(title: str, about: str = "") -> None:
    st.subheader(plain(title), anchor=False)
    if about:
        st.caption(plain(about))


def bullets(lines: Iterable[object]) -> None:
    st.markdown("\n".join(f"- {plain(line)}" for line in lines))


def show_notes(notes: Iterable[Note]) -> None:
    notes = list(notes)
    things_to_check(notes, f"notes-{crc32(repr(notes).encode())}")
    if others := [without_flags(note.text) for note in notes if note.level != "warning"]:
        with st.expander(f"Assumptions and notes ({len(others)})"):
            bullets(others)


def show_chart(figure: Figure, key: str | None = None, **options: Any) -> Any:
    return st.plotly_chart(figure, key=key, config=_CHART_CONFIG, **options)


def side_by_side(frame: pd.DataFrame, marked: str | None = None) -> None:
    """A few plans compared, a column each. The cells are written text, and the index names the rows."""

    def cells(tag: str, texts: Iterable[object]) -> str:
        return "".join(
            f"<{tag}{' class=marked' if column == marked else ''}>{_html(text)}</{tag}>"
            for column, text in zip(frame.columns, texts, strict=True)
        )

    rows = "".join(
        f"<tr><th>{_html(name)}</th>{cells('td', row)}</tr>"
        for name, row in zip(frame.index, frame.to_numpy(), strict=True)
    )
    head = f"<thead><tr><td></td>{cells('th', frame.columns)}</tr></thead>"
    width = f"max-width: {20 + 12 * len(frame.columns)}rem"
    st.html(f"<table class='printed side-by-side' style='{width}'>{head}<tbody>{rows}</tbody></table>")


def _html(text: object) -> str:
    return escape(isolated(text)) if isinstance(text, str) else ""


def show_table(frame: pd.DataFrame, key: str | None = None, *, download: str = "", **options: Any) -> Any:
    """Figures get their units. With a name in `download`, the table can be copied and downloaded.

    A long table, or one with `options` of `st.dataframe`, is a grid that scrolls and sorts.
    """
    if download:
        with st.container(gap=None):
            chosen = show_table(frame, key, **options)
            _take_away(frame, download)
        return chosen
    sample = frame.iloc[:: len(frame) // _SAMPLED_ROWS + 1]
    space = workspace()
    columns = table_columns(sample, space.problem.settings.currency if space.is_whole else None)
    if len(frame) > _PRINTED_ROWS or options:
        return _grid(frame, columns, key=key, **options)
    return st.html(_printed(columns, frame.attrs.get("has total", False)))


def _printed(columns: list[TableColumn], has_total: bool) -> str:
    """Streamlit's grid can neither set a heading over its figures nor wrap a text."""

    def row(tag: str, texts: Iterable[str]) -> str:
        cells = (
            f"<{tag}{' class=words' if column.kind == 'text' else ''}>{_html(text)}</{tag}>"
            for column, text in zip(columns, texts, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"

    head = row("th", (each.heading for each in columns))
    written = (map(each.text, each.values) for each in columns)
    body = "".join(row("td", texts) for texts in zip(*written, strict=True))
    kind = "printed totalled" if has_total else "printed"
    return f"<table class='{kind}'><thead>{head}</thead><tbody>{body}</tbody></table>"


def _grid(frame: pd.DataFrame, columns: list[TableColumn], **options: Any) -> Any:
    shares = {
        each.heading: frame[each.heading].map(in_hundredths, na_action="ignore")
        for each in columns
        if each.kind == "share"
    }
    # A column's format writes €-5, and €684.0000 beside €0.0345. Writing each cell is for short tables.
    written = {
        each.heading: each.text
        for each in columns
        if len(frame) <= _STYLED_ROWS
        and (
            (each.is_price and each.decimals > 2)
            or (each.kind == "money" and (frame[each.heading] < 0).any())
        )
    }
    formats = {
        each.heading: st.column_config.NumberColumn(
            format=None if each.heading in written else _number_format(each), alignment="right"
        )
        for each in columns
        if each.kind != "text"
    }
    formats |= (narrowed := _narrowed(columns))
    periods = {each.heading: _periods(frame[each.heading]) for each in columns if each.holds_periods}
    formats |= {
        heading: st.column_config.DateColumn(format="MMM YYYY")
        for heading, values in periods.items()
        if values.dtype.kind == "M"
    }
    shown = frame.assign(**shares, **periods)
    shown.attrs = {}
    height = "content" if len(frame) <= _UNSCROLLED_ROWS else "auto"
    width = "stretch" if narrowed else "content"  # Only a narrow column has its heading over its figures.
    options = {"hide_index": True, "placeholder": "", "height": height, "width": width, **options}
    data = shown.style.format(cast(Any, written), na_rep="") if written and shown.index.is_unique else shown
    return st.dataframe(data, column_config=formats | options.pop("column_config", {}), **options)


@st.fragment
def _take_away(frame: pd.DataFrame, name: str) -> None:
    from .downloads import csv_download, excel_download  # Here, because it builds on this module.

    with st.container(horizontal_alignment="right"):
        menu = st.popover(
            "Copy or download", type="tertiary", size="small", key=f"take {name}", on_change="rerun"
        )
    if menu.open:
        with menu:
            with st.container(horizontal=True):
                excel_download({name: frame}, name)
                csv_download(frame, name)
            st.caption("Or copy it with the button in this box, and paste it into a spreadsheet.")
            rows = csv.reader(io.StringIO(safe_csv(frame.round(6)).decode("utf-8-sig"), newline=""))
            lines = ("\t".join(" ".join(cell.split()) for cell in row) for row in rows)
            st.code("\n".join(lines), language=None, height=130, width=420)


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
