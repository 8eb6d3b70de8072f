"""A plan that the user has chosen in place of the solved one."""

import hashlib
from dataclasses import asdict, dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from ..plan.assemble import with_notes
from ..plan.evaluate import evaluate
from ..plan.outcome import Allowances, Decisions, Summary
from ..plan.plan import Goal, Plan
from ..problem.problem import Problem
from .case import Record


@dataclass(frozen=True, eq=False)
class Adopted:
    plan: Plan
    label: str

    @cached_property
    def fingerprint(self) -> str:
        """The same for the same orders."""
        assert self.plan.outcome
        return hashlib.sha256((self.plan.outcome.decisions.orders.round(6) + 0.0).tobytes()).hexdigest()

    def to_record(self) -> Record:
        plan = self.plan
        if plan.outcome is None:
            raise ValueError("only a plan with orders can be adopted")
        return {
            "label": self.label,
            "status": plan.status,
            "gap": plan.gap,
            "goals": {name: asdict(goal) for name, goal in plan.goals.items()},
            "cheapest": plan.cheapest and asdict(plan.cheapest),
            "need": plan.need.tolist(),
            "gap_money": plan.gap_money,
            "shortfall_proof": plan.shortfall_proof,
            **_as_lists(asdict(plan.outcome.decisions)),
        }

    @classmethod
    def from_record(cls, record: Record, problem: Problem) -> "Adopted":
        """What a record of an earlier release lacks takes its default."""
        decisions = Decisions(**{each.name: _as_arrays(record.get(each.name)) for each in fields(Decisions)})
        plan = Plan(
            problem,
            record["status"],
            record["gap"],
            evaluate(problem, decisions),
            goals={name: Goal(**goal) for name, goal in record["goals"].items()},
            cheapest=record["cheapest"] and Summary(**record["cheapest"]),
            need=np.array(record["need"]),
            notes=(),
            seconds=0.0,
            gap_money=record.get("gap_money"),
            shortfall_proof=record.get("shortfall_proof", "least"),
        )
        return cls(with_notes(plan), record["label"])


def _as_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _as_lists(each) for name, each in value.items()}
    return None if value is None else value.tolist()


def _as_arrays(value: Any) -> Any:
    if isinstance(value, dict):
        return Allowances(**{name: _as_arrays(each) for name, each in value.items()})
    return None if value is None else np.array(value, dtype=float)
