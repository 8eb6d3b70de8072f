"""What a plan owes at the border, line by line."""

from dataclasses import dataclass, replace

import numpy as np

from ...plan.outcome import Outcome
from ...problem.border.working import NoCharge, Working
from ...problem.problem import Problem
from ..footprints.coverage import item_name


@dataclass(frozen=True)
class BillLine:
    """The covered goods of one supplier and item in one calendar year."""

    supplier: str
    product: str
    year: int
    tonnes: float
    working: Working
    certificates: float
    charge: float
    """0, as are the certificates, in a year that is within the threshold."""


def bill_lines(problem: Problem, outcome: Outcome) -> list[BillLine]:
    """The supplier with the largest bill first."""
    if not (border := problem.border):
        return []
    offers, lines = problem.offers, dict[tuple[str, str, Working], BillLine]()
    tonnes = outcome.decisions.orders * border.tonnes
    for offer, period in zip(*np.nonzero(tonnes), strict=True):
        year, charge = int(border.year[period]), float(outcome.border_charge[offer, period])
        working = border.assessments[offer][year]
        assert isinstance(working, Working)
        supplier = problem.suppliers.names[offers.supplier[offer]]
        product = item_name(problem, offers.product[offer])
        line = lines.get(key := (supplier, product, working)) or BillLine(
            supplier, product, year, 0, working, 0, 0
        )
        lines[key] = replace(
            line,
            tonnes=line.tonnes + float(tonnes[offer, period]),
            certificates=line.certificates + (charge / float(border.price[period]) if charge else 0.0),
            charge=line.charge + charge,
        )
    owed = dict.fromkeys(problem.suppliers.names, 0.0)
    for line in lines.values():
        owed[line.supplier] += line.charge
    return sorted(
        lines.values(), key=lambda line: (-owed[line.supplier], line.supplier, line.product, line.year)
    )


def is_before_the_charge(problem: Problem) -> bool:
    """Whether covered goods from abroad go uncharged only because of their date."""
    early = NoCharge("before the charge began")
    return bool(problem.border and any(early in each.values() for each in problem.border.assessments))


def tonnes_charged_twice(problem: Problem, outcome: Outcome) -> float:
    """Of the goods that pay at the border: the tonnes of CO₂e that are also under our cap or tax."""
    if problem.carbon.regime == "none":
        return 0.0
    counted = outcome.decisions.orders * (problem.economics.capped_emission @ problem.probability)
    return float(counted[outcome.border_charge > 0].sum())
