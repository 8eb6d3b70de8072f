"""Suppliers in order of their marks. It needs only Scores and Criteria."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..data.dataset import Dataset, Row
from ..data.messages import Fault, InputError, Note, Place
from ..data.names import fold
from ..data.schema.sheets import SCORES
from ..data.text.numbers import number
from ..data.text.words import counted, listing
from ..problem.arrays import Bools, Floats
from ..problem.inputs import Criterion
from ..problem.problem import Problem
from ..problem.sums import by_supplier
from ..problem.validation.build import build_problem
from ..reading.proposals.green import is_green

_TIE = 1e-6


@dataclass(frozen=True, eq=False)
class Ranking:
    """Every figure is on 0-10."""

    suppliers: tuple[str, ...]
    """The best first: by green score, or overall where no criterion is green."""
    criteria: tuple[Criterion, ...]
    green: Bools  # criterion
    marks: Floats  # supplier, criterion
    notes: tuple[Note, ...] = ()

    @classmethod
    def of(cls, problem: Problem, green: Bools | None = None) -> "Ranking":
        """Marks by product or period are averaged over the offers that have a price."""
        offers, criteria = problem.offers, problem.criteria
        counts = by_supplier(problem, offers.priced.sum(axis=1).astype(float))
        sums = by_supplier(problem, (offers.criterion_scores * offers.priced[..., None]).sum(axis=1))
        bidding = np.flatnonzero(counts)
        unsorted = cls(
            tuple(problem.suppliers.names[j] for j in bidding),
            criteria,
            np.ones(len(criteria), dtype=bool) if green is None else green,
            sums[bidding] / counts[bidding, None],
            problem.notes,
        )
        order = np.argsort(unsorted.ranks, kind="stable")
        names = tuple(unsorted.suppliers[j] for j in order)
        return replace(unsorted, suppliers=names, marks=unsorted.marks[order])

    @cached_property
    def overall(self) -> Floats:
        weights = np.array([criterion.weight for criterion in self.criteria])
        return np.asarray(self.marks @ weights / weights.sum())

    @cached_property
    def green_score(self) -> Floats | None:
        weights = np.array([criterion.weight for criterion in self.criteria]) * self.green
        return self.marks @ weights / weights.sum() if weights.any() else None

    @cached_property
    def is_mixed(self) -> bool:
        """Whether the green score and the overall one are two things."""
        others = (each.weight for each, green in zip(self.criteria, self.green, strict=True) if not green)
        return self.green_score is not None and any(others)

    @cached_property
    def scores(self) -> dict[str, Floats]:
        """Those worth showing, by their heading. The first is the one that ranks."""
        if self.green_score is None:
            return {"All criteria": self.overall}
        return {"Green score": self.green_score} | ({"All criteria": self.overall} if self.is_mixed else {})

    @cached_property
    def ranks(self) -> list[int]:
        """Equal scores share a rank."""
        scores = next(iter(self.scores.values()))
        return [int(each) + 1 for each in np.searchsorted(np.sort(-scores), -scores - _TIE)]

    @cached_property
    def sentence(self) -> str:
        if self.green_score is None:
            return f"{self._leaders(self.overall, 'highest')}. No criterion counts as green."
        if not self.is_mixed:
            return f"{self._leaders(self.green_score, 'highest')}{self._last(self.green_score)}."
        return (
            f"{self._leaders(self.green_score, 'highest on green criteria')}. "
            f"{self._leaders(self.overall, f'highest on all {len(self.criteria)} criteria')}."
        )

    def _leaders(self, scores: Floats, how: str) -> str:
        names = [self.suppliers[j] for j in np.flatnonzero(scores >= scores.max() - _TIE)]
        mark = f"{number(scores.max(), 1)} out of 10"
        if len(names) == len(scores) > 1:
            return f"All {counted(len(names), 'supplier')} tie for {how} with {mark}"
        return (
            f"{listing(map(_called, names), 3)} {'scores' if len(names) == 1 else 'score'} {how} with {mark}"
        )

    def _last(self, scores: Floats) -> str:
        if np.ptp(scores) <= _TIE:
            return ""
        names = (_called(self.suppliers[j]) for j in np.flatnonzero(scores <= scores.min() + _TIE))
        return f", and {listing(names, 3)} lowest with {number(scores.min(), 1)}"

    def to_dict(self) -> dict[str, Any]:
        names, green = [criterion.name for criterion in self.criteria], self.green_score
        return {
            "criteria": [
                {"criterion": each.name, "weight": each.weight, "worst": each.worst, "best": each.best}
                | {"green": bool(counts)}
                for each, counts in zip(self.criteria, self.green, strict=True)
            ],
            "ranking": [
                {
                    "rank": rank,
                    "supplier": supplier,
                    "green_score": None if green is None else float(green[j]),
                    "overall_score": float(overall),
                    "marks": dict(zip(names, self.marks[j].tolist(), strict=True)),
                }
                for j, (rank, supplier, overall) in enumerate(
                    zip(self.ranks, self.suppliers, self.overall, strict=True)
                )
            ],
        }


def _called(supplier: str) -> str:
    """A bare "72" would read as a count."""
    return f"Supplier {supplier}" if supplier.isdecimal() else supplier


def has_marks(dataset: Dataset) -> bool:
    return any(row.values.keys() - SCORES.columns.keys() for row in dataset.rows("Scores"))


def is_scorecard_alone(dataset: Dataset) -> bool:
    """It has marks, and lacks the demand or the prices that a plan needs."""
    priced = any("price" in row.values for row in dataset.rows("Offers"))
    return has_marks(dataset) and not (dataset.rows("Demand") and priced)


def rank_suppliers(dataset: Dataset, whole: Problem | None = None) -> Ranking:
    """On every criterion, green or not. Raises `InputError` as a whole case would.

    Given the dataset's own problem, it ranks those who bid, over what they offer.
    """
    if whole and whole.criteria and all(map(is_green, dataset.rows("Criteria"))):
        return Ranking.of(whole)
    problem = build_problem(_all_green(dataset if whole else _stand_in(dataset)))
    if not problem.criteria:
        raise InputError(
            [Fault(Place(sheet="Scores"), "No supplier has a mark.", "Add a column for each criterion.")]
        )
    declared = {fold(str(row.values.get("criterion"))): row for row in dataset.rows("Criteria")}
    green = [is_green(declared.get(fold(each.name), Row({}))) for each in problem.criteria]
    return Ranking.of(problem, np.array(green))


def _stand_in(dataset: Dataset) -> Dataset:
    """A whole case in which everyone offers what they were marked for, so that one code scores both."""
    marked = [row.values for row in dataset.rows("Scores") if "supplier" in row.values]
    products = list(dict.fromkeys(row["product"] for row in marked if "product" in row)) or ["Anything"]
    periods = list(dict.fromkeys(row["period"] for row in marked if "period" in row)) or ["1"]
    by_product = {fold(str(row["supplier"])) for row in marked if "product" in row}
    offers = dict.fromkeys(
        (row["supplier"], row.get("product", products[0]))
        for row in marked
        if "product" in row or fold(str(row["supplier"])) not in by_product
    )
    needed = [(product, periods[0]) for product in products] + [(products[0], each) for each in periods[1:]]
    case = Dataset.of(
        {
            "Demand": [{"product": product, "period": period, "demand": 1.0} for product, period in needed],
            "Offers": [{"supplier": name, "product": product, "price": 1.0} for name, product in offers],
        }
    )
    case = case.with_rows("Scores", dataset.rows("Scores")).with_rows("Criteria", dataset.rows("Criteria"))
    return replace(case, notes=dataset.notes)


def _all_green(dataset: Dataset) -> Dataset:
    rows = (
        replace(row, values={name: value for name, value in row.values.items() if name != "green"})
        for row in dataset.rows("Criteria")
    )
    # The paper's model asks more of data that has scores, and no mark depends on the model.
    settings = (row for row in dataset.rows("Settings") if fold(str(row.values.get("setting"))) != "model")
    return dataset.with_rows("Criteria", rows).with_rows("Settings", settings)
