"""Cases saved by name. Each holds its own data, so it can be restored after any edit or upload."""

import base64
import json
import math
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

from ...data.dataset import Dataset
from ...data.messages import Fault, InputError, Place
from ...data.schema.settings import SETTING_DECLARATIONS, Settings
from ...plan.outcome import Summary
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.validation.build import build_problem
from ...problem.validation.size import MOST_ROWS
from .measures import measures
from .moves import Orders, named_orders

Record = dict[str, Any]
_MOST_BYTES = 150_000_000
_DAMAGE = (KeyError, TypeError, ValueError, AttributeError, RecursionError, OverflowError, zlib.error)


@dataclass(frozen=True)
class SavedCase:
    name: str
    title: str
    """Of its data."""
    settings: Settings
    summary: Summary
    figures: Mapping[str, float]
    orders: Orders
    data: str
    """The tables, packed."""
    stored_periods: tuple[str, ...] = ()
    """Earlier releases stored none."""

    @property
    def periods(self) -> tuple[str, ...]:
        return self.stored_periods or _periods_in(self.data) or tuple(sorted({t for *_, t in self.orders}))

    def is_same_as(self, other: "SavedCase") -> bool:
        return (self.data, self.settings, self.orders) == (other.data, other.settings, other.orders)

    @classmethod
    def of(cls, name: str, title: str, dataset: Dataset, plan: Plan) -> "SavedCase":
        if not name.strip():
            raise InputError(
                [Fault(Place(), "The case has no name.", "Type one, such as “Cap cut by 20 %”.")]
            )
        if plan.summary is None:
            raise InputError([Fault(Place(), "There is no plan to save.", "Loosen a rule or the cap first.")])
        problem, orders = plan.problem, named_orders(plan)
        return cls(
            name.strip(),
            title,
            problem.settings,
            plan.summary,
            measures(plan),
            orders,
            packed(dataset),
            problem.periods,
        )

    def to_record(self) -> Record:
        return {
            "name": self.name,
            "title": self.title,
            "settings": self.settings.given_values(),
            "summary": asdict(self.summary),
            "figures": dict(self.figures),
            "orders": [[*cell, units] for cell, units in self.orders.items()],
            "data": self.data,
            "periods": list(self.stored_periods),
        }

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> "SavedCase":
        """Raises `InputError` for a record that has been damaged."""
        try:
            given = {key: SETTING_DECLARATIONS[key].parse(value) for key, value in record["settings"].items()}
            summary: dict[str, Any] = {
                key: None if key == "average_score" and value is None else _finite(value)
                for key, value in record["summary"].items()
            }
            return cls(
                str(record["name"]),
                str(record["title"]),
                Settings.of(given),
                Summary(**summary),
                {str(heading): _finite(value) for heading, value in record["figures"].items()},
                {(str(i), str(j), str(t)): _finite(units) for i, j, t, units in record["orders"]},
                str(record["data"]),
                tuple(map(str, record.get("periods", ()))),
            )
        except _DAMAGE as error:
            raise damaged(str(record.get("name", ""))) from error

    def restored(self) -> tuple[Dataset, Problem]:
        """Its data, and the problem with its settings."""
        try:
            dataset = _unpacked(self.data)
            return dataset, build_problem(dataset).with_settings(self.settings.given_values())
        except _DAMAGE as error:
            raise damaged(self.name) from error


def packed(dataset: Dataset) -> str:
    tables = {name: [dict(row.values) for row in rows] for name, rows in dataset.tables.items()}
    return base64.b64encode(zlib.compress(json.dumps(tables).encode())).decode()


def _unpacked(data: str) -> Dataset:
    text = zlib.decompressobj().decompress(base64.b64decode(data), _MOST_BYTES)
    if text.count(b"{") + text.count(b"[") > 2 * MOST_ROWS:
        raise ValueError("more than any upload could have held")
    return Dataset.of(json.loads(text))


@lru_cache(32)
def _periods_in(data: str) -> tuple[str, ...]:
    try:
        return build_problem(_unpacked(data)).periods
    except _DAMAGE:
        return ()


def damaged(name: str) -> InputError:
    remedy = "Delete it, or upload the original plan pack."
    return InputError([Fault(Place(), f"The saved case “{name}” is damaged.", remedy)])


def _finite(value: Any) -> float:
    if not math.isfinite(value):
        raise ValueError(value)
    return float(value)
