"""Findings that are stored with the project, and say when they are out of date."""

import json
import time
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from ..data.text.words import listing
from ..reports.findings.finding import Chart, Finding
from .case import Record
from .entries import UNREADABLE
from .revision import differences
from .tab import Tab


@dataclass(frozen=True)
class Answer:
    finding: Finding
    made: datetime
    page: str
    """The script of the page that makes it."""
    outdated_by: tuple[str, ...]
    """What has changed since."""

    @property
    def standing(self) -> str:
        made = f"made on {self.made:%d %b %Y} at {self.made:%H:%M}"
        if self.outdated_by:
            return f"Out of date: {made}, before a change to {listing(self.outdated_by, 3)}."
        return f"Up to date: {made}."


class Answers:
    """Those of one kind, each under a name."""

    def __init__(self, tab: Tab, prefix: str) -> None:
        self._tab, self._prefix = tab, prefix
        self._findings: dict[str, tuple[Record, Finding]] = {}

    def all(self) -> list[Answer]:
        names = self._tab.project.names(self._prefix)
        return [answer for name in names if (answer := self.find(name.removeprefix(self._prefix)))]

    def find(self, name: str) -> Answer | None:
        if (record := self._tab.value(self._prefix + name)) is None:
            return None
        try:
            if name not in self._findings or self._findings[name][0] is not record:
                self._findings[name] = record, finding_from(record["finding"])
            changed = tuple(differences(record["revision"], self._tab.revision))
            made = datetime.fromtimestamp(record["made"])
            return Answer(self._findings[name][1], made, record["page"], changed)
        except UNREADABLE:
            self._tab.notices.append(f"“{name}” could not be read. Make it again on its page.")
            self.remove(name)
            return None

    def add(self, finding: Finding, page: str = "", name: str = "", made_for: Record | None = None) -> None:
        """In place of any of that name. By default under its title, and for the revision in force."""
        record = {
            "finding": finding_record(finding),
            "made": time.time(),
            "page": page,
            "revision": made_for or self._tab.revision,
        }
        self._tab.put({self._prefix + (name or finding.title): record})

    def remove(self, name: str) -> None:
        self._tab.put({self._prefix + name: None})

    def marked(self) -> tuple[Finding, ...]:
        """For a document, in which one that is out of date must say so."""
        return tuple(
            replace(each.finding, lead=f"{each.standing} It describes the plan as it was then.", remarks=said)
            if each.outdated_by
            else each.finding
            for each in self.all()
            for said in [[*filter(None, [each.finding.lead]), *each.finding.remarks]]
        )


def says_the_same(one: Finding, other: Finding) -> bool:
    def words_and_figures(finding: Finding) -> str:
        return json.dumps(finding_record(replace(finding, charts=())))

    return words_and_figures(one) == words_and_figures(other)


def finding_record(finding: Finding) -> Record:
    return {
        "title": finding.title,
        "lead": finding.lead,
        "remarks": list(finding.remarks),
        "method": list(finding.method),
        "charts": [[each.title, each.figure.to_json(), each.about, each.group] for each in finding.charts],
        "tables": {title: _table_record(table) for title, table in finding.tables.items()},
    }


def finding_from(record: Record) -> Finding:
    # Another version of Plotly may not know every property.
    charts = [
        Chart(title, Figure(json.loads(figure), skip_invalid=True), about, group)
        for title, figure, about, group in record["charts"]
    ]
    tables = {title: _table(table) for title, table in record["tables"].items()}
    return Finding(record["title"], record["lead"], record["remarks"], charts, tables, record["method"])


def _table_record(table: pd.DataFrame) -> Record:
    columns = [[name, str(cells.dtype), _plain(list(cells))] for name, cells in table.items()]
    return {"columns": columns, "attrs": _plain(table.attrs)}


def _table(record: Record) -> pd.DataFrame:
    table = pd.DataFrame({name: pd.Series(cells, dtype=kind) for name, kind, cells in record["columns"]})
    table.attrs = record["attrs"]
    return table


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, list | tuple | set | frozenset | np.ndarray):
        return [_plain(each) for each in value]
    if pd.isna(value):
        return None
    value = value.item() if isinstance(value, np.generic) else value
    return value if isinstance(value, bool | int | float | str) else str(value)
