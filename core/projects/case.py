"""A case: the data and the panel's settings, as one immutable value."""

import hashlib
import json
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from ..analysis.ranking import is_scorecard_alone, rank_suppliers
from ..data.dataset import Dataset
from ..data.messages import Fault, InputError, Note
from ..data.samples.catalog import SAMPLES
from ..data.schema.settings import SETTING_DECLARATIONS, SettingValue
from ..data.text.periods import period_name
from ..data.text.words import counted
from ..problem.problem import Problem
from ..problem.validation.build import build_problem
from ..reading.files import read_dataset
from .sources import sources_record, with_sources
from .store.state import new_key

Record = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Data:
    """A dataset that has been through validation."""

    dataset: Dataset
    title: str
    is_sample: bool
    built: Problem | None
    """With the workbook's own settings. None without demand or prices, and where there are faults."""
    key: str = field(default_factory=new_key)
    faults: tuple[Fault, ...] = ()
    """Only stored data can have any: what an earlier release accepted is kept, to be put right."""

    @classmethod
    def of(cls, dataset: Dataset, title: str, is_sample: bool = False) -> "Data":
        if is_scorecard_alone(dataset):
            rank_suppliers(dataset)
            return cls(dataset, title, is_sample, None)
        if is_need_alone(dataset):
            _check_need(dataset)
            return cls(dataset, title, is_sample, None)
        return cls(dataset, title, is_sample, build_problem(dataset))

    @property
    def problem(self) -> Problem:
        assert self.built, "this data makes no plan"
        return self.built

    @property
    def contents(self) -> str:
        if self.built is None:
            kind = "a list of what you need" if self.dataset.rows("Demand") else "a scorecard"
            return "data with faults to put right" if self.faults else f"{kind}, with no prices yet"
        problem, periods = self.built, list(map(period_name, self.built.periods))
        products = counted(len(problem.products.items), "product")
        products += f" at {len(sites):,} sites" if len(sites := problem.products.sites) > 1 else ""
        suppliers = counted(len(problem.suppliers.names), "supplier")
        span = f" over {len(periods):,} periods ({periods[0]} to {periods[-1]})" if len(periods) > 1 else ""
        return f"{products} from {suppliers}{span}"

    @cached_property
    def fingerprint(self) -> str:
        """The same for the same tables. Not of Settings, to which a plan pack adds the panel's."""
        tables = {name: rows for name, rows in self._tables().items() if name != "Settings"}
        return hashlib.sha256(json.dumps(tables, sort_keys=True).encode()).hexdigest()

    def about(self) -> Record:
        return {"title": self.title, "is_sample": self.is_sample, "contents": self.contents}

    def to_record(self) -> Record:
        return {
            "title": self.title,
            "is_sample": self.is_sample,
            "tables": self._tables(),
            "sources": sources_record(self.dataset),
            "notes": [(note.text, note.level) for note in self.dataset.notes],
        }

    @classmethod
    def from_record(cls, record: Record, key: str) -> "Data":
        notes = tuple(Note(*each) for each in record["notes"])
        dataset = with_sources(replace(Dataset.of(record["tables"]), notes=notes), record.get("sources"))
        try:
            return replace(cls.of(dataset, record["title"], record["is_sample"]), key=key)
        except InputError as error:
            return cls(dataset, record["title"], record["is_sample"], None, key, error.faults)

    def _tables(self) -> Record:
        return {name: [dict(row.values) for row in rows] for name, rows in self.dataset.tables.items()}


def is_need_alone(dataset: Dataset) -> bool:
    """As at the start of a tender, before any bid is in."""
    return bool(dataset.rows("Demand")) and not dataset.rows("Offers")


def _check_need(dataset: Dataset) -> None:
    """Only a whole case can be validated, so one bidder stands in for those to come."""
    products = dict.fromkeys(
        row.values["product"] for row in dataset.rows("Demand") if "product" in row.values
    )
    offers = [{"supplier": "Any bidder", "product": product, "price": 1.0} for product in products]
    need = {
        sheet: dataset.rows(sheet) for sheet in ("Demand", "Products", "Scenarios") if dataset.rows(sheet)
    }
    build_problem(Dataset({**Dataset.of({"Offers": offers}).tables, **need}))


@cache
def default_data() -> Data:
    return Data.of(read_dataset([SAMPLES[0].path]), SAMPLES[0].title, is_sample=True)


@dataclass(frozen=True, eq=False)
class Case:
    data: Data
    changes: Mapping[str, SettingValue] = field(default_factory=dict)
    """What the panel has set."""
    _changed: Problem | None = None

    @property
    def problem(self) -> Problem:
        """With the panel's settings."""
        return self._changed or self.data.problem

    @property
    def key(self) -> Hashable:
        """The same for cases that have the same plan."""
        return self.data.key, self.data.built and self.problem.settings

    def with_settings(self, changes: Mapping[str, object]) -> "Case":
        """Takes settings by key. It starts from the data each time, so that no rounding builds up."""
        if not changes or self.data.built is None:
            return self
        wanted = {**self.changes, **changes}
        problem = self.data.problem.with_settings(wanted)
        return Case(self.data, {key: getattr(problem.settings, key) for key in wanted}, problem)

    def with_settings_that_suit(self, changes: Mapping[str, object]) -> tuple["Case", list[str]]:
        """Also names those that the data cannot serve."""
        try:
            return self.with_settings(changes), []
        except InputError:
            case, dropped = self, []
            for key, value in changes.items():
                try:
                    case = case.with_settings({key: value})
                except InputError:
                    dropped.append(SETTING_DECLARATIONS[key].label if key in SETTING_DECLARATIONS else key)
            return case, dropped

    def with_data(self, data: Data) -> tuple["Case", list[str]]:
        """Keeps the panel's settings, but one that was itself edited in the data takes that value."""
        old, new = (each.built.settings.given_values() if each.built else {} for each in (self.data, data))
        kept = {key: value for key, value in self.changes.items() if old.get(key) == new.get(key)}
        return Case(data).with_settings_that_suit(kept)

    def as_saved(self, dataset: Dataset, title: str, settings: Mapping[str, object]) -> "Case":
        """With that data, and with no settings but those."""
        data = self.data
        if dataset != data.dataset:
            data = Data.of(dataset, title, data.is_sample and title == data.title)
        own = data.problem.settings.given_values()
        return Case(data).with_settings(
            {key: value for key, value in settings.items() if key not in own or own[key] != value}
        )

    @property
    def extras(self) -> list[str]:
        """What it has besides demand and prices, and so may lose when other data replaces it."""
        if self.data.built is None:
            return ["scores"] if self.data.dataset.rows("Scores") else []
        problem, rows = self.problem, self.data.dataset.rows
        has = {
            "rules or chosen award": rows("Rules"),
            "scores": rows("Scores"),
            "footprints": problem.economics.has_emissions,
            "carbon cap or price": problem.carbon.quotes.has_scheme,
            "swings or scenarios": len(problem.scenarios) > 1,
            "open orders": rows("Open orders"),
            "slider settings": problem.settings != self.data.problem.settings,
        }
        return [name for name, is_there in has.items() if is_there]
