"""A case: the data, the panel's settings and the saved cases, as one immutable value."""

import uuid
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from core.data.dataset import Dataset
from core.data.messages import InputError, Note
from core.problem.build import build_problem
from core.problem.problem import Problem
from core.reading.files import read_dataset
from core.samples.catalog import SAMPLES
from core.schema.settings import SETTING_DECLARATIONS, SettingValue

Record = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Data:
    """A dataset that has passed validation."""

    dataset: Dataset
    title: str
    is_sample: bool
    problem: Problem
    """With the workbook's own settings."""
    key: str = field(default_factory=lambda: uuid.uuid4().hex)

    @classmethod
    def of(cls, dataset: Dataset, title: str, is_sample: bool = False) -> "Data":
        return cls(dataset, title, is_sample, build_problem(dataset))

    def to_record(self) -> Record:
        return {
            "key": self.key,
            "title": self.title,
            "is_sample": self.is_sample,
            "tables": {
                name: [dict(row.values) for row in rows] for name, rows in self.dataset.tables.items()
            },
            "notes": [(note.text, note.level) for note in self.dataset.notes],
        }

    @classmethod
    def from_record(cls, record: Record) -> "Data":
        notes = tuple(Note(*each) for each in record["notes"])
        dataset = replace(Dataset.of(record["tables"]), notes=notes)
        return cls(dataset, record["title"], record["is_sample"], build_problem(dataset), record["key"])


@cache
def default_data() -> Data:
    return Data.of(read_dataset([SAMPLES[0].path]), SAMPLES[0].title, is_sample=True)


@dataclass(frozen=True, eq=False)
class Case:
    data: Data
    problem: Problem
    """With the panel's settings."""
    changes: Mapping[str, SettingValue] = field(default_factory=dict)
    """What the panel has set."""
    saved_cases: tuple[Record, ...] = ()

    @classmethod
    def of(cls, data: Data, saved_cases: tuple[Record, ...] = ()) -> "Case":
        return cls(data, data.problem, saved_cases=saved_cases)

    @property
    def key(self) -> Hashable:
        """The same for cases that have the same plan."""
        return self.data.key, self.problem.settings

    def with_settings(self, changes: Mapping[str, object]) -> "Case":
        """Takes settings by key. It starts from the data each time, so that no rounding builds up."""
        wanted = {**self.changes, **changes}
        problem = self.data.problem.with_settings(wanted)
        parsed = {key: getattr(problem.settings, key) for key in wanted}
        return replace(self, problem=problem, changes=parsed)

    def with_data(self, data: Data) -> tuple["Case", list[str]]:
        """Keeps the panel's settings, and names those that the new data cannot serve.

        A setting that was itself edited in the data takes that value.
        """
        old, new = self.data.problem.settings.given_values(), data.problem.settings.given_values()
        kept = {key: value for key, value in self.changes.items() if old.get(key) == new.get(key)}
        case, dropped = Case.of(data, self.saved_cases), []
        try:
            return case.with_settings(kept), []
        except InputError:
            for key, value in kept.items():
                try:
                    case = case.with_settings({key: value})
                except InputError:
                    dropped.append(SETTING_DECLARATIONS[key].label)
        return case, dropped
