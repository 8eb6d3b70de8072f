"""Papers and findings as HTML. Every text passes through `escape`."""

from collections.abc import Sequence
from html import escape

import pandas as pd
from plotly.graph_objects import Figure

from ...data.text.columns import TableColumn, table_columns
from ..documents.paper import SIGNATURE_HEADINGS, Block, Figures, Paper, Signatures, Table, Text
from ..findings.finding import Chart, Finding

MOST_ROWS = 500
# What fits on A4 and Letter, so that a chart prints just as it is drawn.
_CHART_WIDTH = 700
_SHORT_TEXT, _SHORT_TABLE = 12, 10


def tag(name: str, text: str, style: str = "") -> str:
    return f"<{name}{f' class={style}' if style else ''}>{escape(text)}</{name}>"


def paper_html(paper: Paper, title_tag: str = "h1") -> str:
    blocks = (_block_html(block, title_tag) for block in paper.blocks)
    return "\n".join(["<article class=paper>", *blocks, "</article>"])


def _block_html(block: Block, title_tag: str) -> str:
    match block:
        case Text(text, style):
            return tag({"title": title_tag, "heading": "h2"}.get(style, "p"), text, style)
        case Figures(figures):
            cards = "".join(
                f"<div>{tag('dt', name)}{tag('dd', text)}</div>" for name, text in figures.items()
            )
            return f"<dl class=figures>{cards}</dl>"
        case Table():
            return _written_table(block, "totalled" if block.has_total else "")
        case Signatures(lines):
            return _written_table(Table(SIGNATURE_HEADINGS, [(*line, "") for line in lines]), "signatures")


def _written_table(table: Table, style: str) -> str:
    def row(name: str, texts: Sequence[str]) -> str:
        styles = ("number" if heading in table.figures else "" for heading in table.headings)
        return f"<tr>{''.join(tag(name, *each) for each in zip(texts, styles, strict=True))}</tr>"

    body = "".join(row("td", texts) for texts in table.rows)
    head = row("th", table.headings)
    return f'<table class="short {style}"><thead>{head}</thead><tbody>{body}</tbody></table>'


def finding_html(finding: Finding, currency: str | None) -> str:
    opening = [
        tag("h2", finding.title),
        *(tag("p", text) for text in (finding.lead, *finding.remarks) if text),
    ]
    tables = (
        table_html("" if title == finding.title else title, frame, currency)
        for title, frame in finding.tables.items()
    )
    method = (tag("p", text, "quiet") for text in finding.method)
    return "\n".join(
        ["<section>", *opening, *map(chart_html, finding.charts), *tables, *method, "</section>"]
    )


def chart_html(chart: Chart) -> str:
    height = chart.figure.layout.height or 360
    sized = Figure(chart.figure).update_layout(width=_CHART_WIDTH, height=height, autosize=False)
    config = {"displayModeBar": False, "responsive": False}
    title = tag("h3", chart.title) if chart.title else ""
    about = tag("p", chart.about, "quiet") if chart.about else ""
    drawn = sized.to_html(full_html=False, include_plotlyjs=False, config=config)
    return f"<figure>{title}{about}{drawn}</figure>"


def table_html(title: str, frame: pd.DataFrame, currency: str | None) -> str:
    columns = table_columns(frame, currency)
    has_total = bool(frame.attrs.get("has total"))
    count = len(frame) - has_total
    # A first column that mostly repeats itself reads better as headings, and leaves room for the others.
    group = columns.pop(0) if frame.attrs.get("grouped") else None
    lines = [tag("h3", title)] if title else []
    headings = "".join(tag("th", each.heading, "" if each.kind == "text" else "number") for each in columns)
    style = f"{'short' if count <= _SHORT_TABLE else ''} {'narrow' if len(columns) <= 3 else ''}"
    lines.append(f'<table class="{style}"><thead><tr>{headings}</tr></thead><tbody>')
    for row in range(min(count, MOST_ROWS)):
        if group and (row == 0 or group.values[row] != group.values[row - 1]):
            heading = escape(group.text(group.values[row]))
            lines.append(f"<tr class=group><th colspan={len(columns)}>{heading}</th></tr>")
        lines.append(f"<tr>{_cells(columns, row)}</tr>")
    if has_total:
        lines.append(f"<tr class=total><td>Total</td>{_cells(columns[1:], count)}</tr>")
    lines.append("</tbody></table>")
    if count > MOST_ROWS:
        lines.append(
            tag("p", f"The first {MOST_ROWS} of {count:,} rows. The Excel plan pack has them all.", "quiet")
        )
    return "\n".join(lines)


def _cells(columns: list[TableColumn], row: int) -> str:
    texts = ((each, each.text(each.values[row])) for each in columns)
    return "".join(
        tag("td", text, "number" if each.kind != "text" else "label" if len(text) <= _SHORT_TEXT else "")
        for each, text in texts
    )
