"""The parts that every study page has."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from core.analysis.studies.moves import Orders, moved_orders
from core.analysis.studies.running.background import Run
from core.reports.findings.finding import Chart, Finding
from pages.shared.answers import answer_button
from pages.shared.display import bullets, fold, lead, plain, show_chart, show_table
from pages.shared.downloads import excel_download


def show_lead(finding: Finding, run: Run[Any] | None = None, remark: str = "") -> None:
    """It waits for the end of a run, so that it does not change while it is read."""
    if not (run and run.state == "running"):
        lead(_as_ended(finding, run).lead, remark)


def offer_finding(finding: Finding, run: Run[Any] | None = None) -> None:
    """For the report, and as a workbook."""
    if run and run.state == "running":
        return
    finding, name = _as_ended(finding, run), finding.title.partition(":")[0].lower().replace(" ", "-")
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        answer_button(finding)
        excel_download(finding.tables, name, finding.paragraphs)


def _as_ended(finding: Finding, run: Run[Any] | None) -> Finding:
    is_whole = run is None or run.state == "done"
    return finding if is_whole else replace(finding, lead=f"From an unfinished study: {finding.lead}")


def show_charts(charts: Sequence[Chart], across: int = 2) -> None:
    across = min(across, len(charts)) or 1
    for start in range(0, len(charts), across):
        row = charts[start : start + across]
        shared = row[0].about if len(row) > 1 and len({chart.about for chart in row}) == 1 else ""
        if shared:
            st.caption(plain(shared))
        for column, chart in zip(st.columns(across, gap="medium"), row, strict=False):
            with column:
                about = "" if shared or not chart.about else f"  \n:small[:gray[{plain(chart.about)}]]"
                st.markdown(f"**{plain(chart.title)}**{about}")
                show_chart(chart.figure, f"chart {chart.title}")


def show_details(finding: Finding, titles: Iterable[str] | None = None) -> None:
    """Those tables, by default all, and the method, folded away."""
    for title in finding.tables if titles is None else titles:
        fold(title, partial(show_table, finding.tables[title], download=title))
    fold("Remarks, and how this is worked out", partial(bullets, [*finding.remarks, *finding.method]))


def show_moves(before: Orders, after: Orders, key: str) -> None:
    totals = moved_orders(before, after)
    # Where only the timing has moved, the totals have nothing to show.
    by_period = totals.empty or st.toggle("Show each period", key=f"moves by period {key}")
    moves = moved_orders(before, after, by_period=True) if by_period else totals
    if len(moves):
        show_table(moves, download="Orders that moved")
    else:
        st.caption("No order has moved.")
