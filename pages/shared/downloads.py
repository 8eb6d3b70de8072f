"""Download buttons. Each file is built only when its button is clicked."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from pathlib import PurePath
from typing import Any

import pandas as pd
import streamlit as st

from core.data.dataset import Dataset
from core.data.schema.settings import Settings
from core.data.workbook.template import template_bytes
from core.data.workbook.writer import workbook_bytes
from core.plan.plan import Plan
from core.reports.exports.csv_file import safe_csv
from core.reports.exports.excel import tables_to_excel
from core.reports.exports.pack import plan_pack
from core.reports.exports.report import html_report
from core.reports.findings.finding import Finding
from core.solver.workers.pool import shared_pool
from core.solver.workers.worker import report_progress

from .session import workspace
from .tasks import computed

_MEDIA_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".html": "text/html",
    ".csv": "text/csv",
    ".zip": "application/zip",
}
_MOST_SECONDS = 300


def plan_downloads(
    plan: Plan,
    dataset: Dataset,
    saved_cases: Sequence[Mapping[str, Any]] = (),
    sections: Sequence[Finding] = (),
) -> None:
    if plan.outcome is None:
        return
    # A stopped solve has another plan than the finished one, for the same data and settings.
    key = (plan.summary, tuple(each.get("name") for each in saved_cases), tuple(map(id, sections)))
    with st.container(horizontal=True, width="content"):
        download(
            "Plan pack, with every bid (Excel)",
            "plan.xlsx",
            partial(
                plan_pack,
                plan,
                dataset,
                saved_cases=saved_cases,
                sections=sections,
                on_progress=report_progress,
            ),
            "It holds every supplier's prices, so do not send it to one. Upload it to restore this case.",
            key,
        )
        download(
            "Report (HTML)",
            "report.html",
            partial(html_report, plan, sections=sections),
            "One file with the charts and the rival bids. It opens offline, and prints to PDF.",
            key,
        )


def csv_download(frame: pd.DataFrame, name: str) -> None:
    file_name = f"{name.removesuffix('.csv').lower().replace(' ', '-')}.csv"
    _button("Download as CSV", file_name, partial(safe_csv, frame))


def excel_download(tables: Mapping[str, pd.DataFrame], name: str, paragraphs: Sequence[str] = ()) -> None:
    build = partial(tables_to_excel, tables, paragraphs=paragraphs)
    _button("Download as Excel", f"{name.removesuffix('.xlsx')}.xlsx", build)


def template_download() -> None:
    help = "An empty workbook to fill in, with help and units for every column."
    _button("Template", "greensource-template.xlsx", template_bytes, help)


def workbook_download(dataset: Dataset, settings: Settings | None) -> None:
    help = "The data and settings as they stand, to change in Excel or upload later."
    download("This workbook", "greensource-case.xlsx", partial(workbook_bytes, dataset, settings), help)


def download(
    label: str, file_name: str, build: Callable[[], bytes | str], help: str | None = None, key: Hashable = ()
) -> None:
    """A file that a worker builds. With large data a first click prepares it, and shows the progress.

    `key` is whatever the file depends on besides the data, the settings and the plan.
    """
    space, name = workspace(), f"file {file_name}"
    if not space.is_large:
        _button(label, file_name, partial(_built_in_a_worker, build, space.owner), help)
        return
    with st.container(width="content"):
        content = computed(
            name,
            build,
            key=key,
            label=f"Preparing {file_name}",
            button=f"Prepare {label[0].lower()}{label[1:]}",
        )
        if content is not None:
            _button(label, file_name, lambda: content, help)


def _built_in_a_worker(build: Callable[[], bytes | str], owner: str) -> bytes | str:
    job = shared_pool().submit(build, owner=owner, deadline=_MOST_SECONDS)
    job.wait()
    if job.result is None:
        raise RuntimeError(job.message) from job.error
    return job.result


def _button(label: str, file_name: str, build: Callable[[], bytes | str], help: str | None = None) -> None:
    st.download_button(
        label,
        build,
        file_name=file_name,
        mime=_MEDIA_TYPES[PurePath(file_name).suffix],
        key=f"download {file_name}",
        help=help,
        on_click="ignore",
        icon=":material/download:",
    )
