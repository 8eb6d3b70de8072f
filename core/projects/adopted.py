"""A plan that the user has chosen in place of the solved one."""

import hashlib
from dataclasses import asdict, dataclass
from functools import cached_property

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
        decisions = plan.outcome.decisions
        return {
            "label": self.label,
            "status": plan.status,
            "gap": plan.gap,
            "goals": {name: asdict(goal) for name, goal in plan.goals.items()},
            "cheapest": plan.cheapest and asdict(plan.cheapest),
            "need": plan.need.tolist(),
            "orders": decisions.orders.tolist(),
            "trucks": decisions.trucks.tolist(),
            "allowances": {name: each.tolist() for name, each in asdict(decisions.allowances).items()},
            "planned_stock": None if decisions.planned_stock is None else decisions.planned_stock.tolist(),
        }

    @classmethod
    def from_record(cls, record: Record, problem: Problem) -> "Adopted":
        decisions = Decisions(
            np.array(record["orders"], dtype=float),
            np.array(record["trucks"], dtype=float),
            Allowances(**{name: np.array(each) for name, each in record["allowances"].items()}),
            None if record["planned_stock"] is None else np.array(record["planned_stock"]),
        )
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
        )
        return cls(with_notes(plan), record["label"])
