"""Download buttons. A file is built on the click, and goes over the tab's own connection.

Streamlit's own button would publish it at an address that anyone who reaches the server can open.
"""

import json
import time
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import pandas as pd
import streamlit as st

from core.data.dataset import Dataset
from core.data.schema.settings import Settings
from core.data.workbook.template import template_bytes
from core.data.workbook.writer import workbook_bytes
from core.projects.store.state import new_key
from core.reports.exports.csv_file import safe_csv
from core.reports.exports.excel import tables_to_excel
from core.solver.workers.pool import shared_pool

from .display import plain
from .session import workspace
from .tasks import computed

_MOST_SECONDS = 300
_SENDING_SECONDS = 10
"""A run that is cut short may not reach the browser, so the next ones send the file too. It is saved once."""
WANTED = "wanted file"
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


@dataclass
class Wanted:
    """The file whose button was last clicked."""

    name: str
    key: str = field(default_factory=new_key)
    content: bytes | None = None
    built: float = 0.0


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
            button=f"Prepare: {label}",
        )
        if content is not None:
            _button(label, file_name, lambda: content, help)


def _built_in_a_worker(build: Callable[[], bytes | str], owner: str) -> bytes | str:
    job = shared_pool().submit(build, owner=owner, deadline=_MOST_SECONDS)
    job.wait()
    if job.result is None:
        raise _NotBuilt(job.message)
    return job.result


class _NotBuilt(Exception):
    """The message is in plain words."""


def _button(label: str, file_name: str, build: Callable[[], bytes | str], help: str | None = None) -> None:
    def want() -> None:
        st.session_state[WANTED] = Wanted(file_name)

    with st.container(width="content", gap=None):
        st.button(label, f"download {file_name}", help, want, icon=":material/download:")
        wanted: Wanted | None = st.session_state.get(WANTED)
        if wanted and wanted.name == file_name:
            _send(wanted, build)


def _send(wanted: Wanted, build: Callable[[], bytes | str]) -> None:
    if wanted.content is None:
        try:
            with st.spinner("Preparing the file"):
                content = build()
                wanted.content = content.encode() if isinstance(content, str) else content
                wanted.built = time.monotonic()
        except Exception as error:
            del st.session_state[WANTED]
            if not isinstance(error, _NotBuilt):
                raise
            st.error(plain(f"{wanted.name} could not be made. {error}"))
            return
    elif time.monotonic() > wanted.built + _SENDING_SECONDS:
        del st.session_state[WANTED]
        return
    heading = json.dumps({"name": wanted.name, "key": wanted.key}).encode()
    send = st.components.v2.component("greensource_file", js=_SCRIPT)
    send(key="file to save", data=heading + b"\n" + wanted.content, height=0)
