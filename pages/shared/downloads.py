"""Download buttons. Each file is built only when its button is clicked."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import PurePath
from typing import Any

import pandas as pd
import streamlit as st

from core.data.dataset import Dataset
from core.exports.csv_file import safe_csv
from core.exports.excel import tables_to_excel
from core.exports.pack import plan_pack
from core.exports.report import html_report
from core.exports.section import Section
from core.plan.plan import Plan
from core.schema.settings import Settings
from core.workbook.template import template_bytes
from core.workbook.writer import workbook_bytes

_MEDIA_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".html": "text/html",
    ".csv": "text/csv",
}


def plan_downloads(
    plan: Plan,
    dataset: Dataset,
    saved_cases: Sequence[Mapping[str, Any]] = (),
    sections: Sequence[Section] = (),
) -> None:
    if plan.outcome is None:
        return
    with st.container(horizontal=True, width="content"):
        _button(
            "Plan pack (Excel)",
            "plan.xlsx",
            partial(plan_pack, plan, dataset, saved_cases=saved_cases, sections=sections),
            "Orders, stock, carbon and reasons, with the inputs. Upload it later to restore this case.",
        )
        _button(
            "Report (HTML)",
            "report.html",
            partial(html_report, plan, sections=sections),
            "One file with the charts. It opens offline, and prints to PDF.",
        )


def csv_download(frame: pd.DataFrame, name: str) -> None:
    _button("Download as CSV", f"{name.removesuffix('.csv')}.csv", partial(safe_csv, frame))


def excel_download(tables: Mapping[str, pd.DataFrame], name: str, paragraphs: Sequence[str] = ()) -> None:
    build = partial(tables_to_excel, tables, paragraphs=paragraphs)
    _button("Download as Excel", f"{name.removesuffix('.xlsx')}.xlsx", build)


def template_download() -> None:
    help = "An empty workbook to fill in, with help and units for every column."
    _button("Template", "greensource-template.xlsx", template_bytes, help)


def workbook_download(dataset: Dataset, settings: Settings | None) -> None:
    help = "The data and settings as they stand, to change in Excel or upload later."
    _button("This workbook", "greensource-case.xlsx", partial(workbook_bytes, dataset, settings), help)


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
