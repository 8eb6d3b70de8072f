"""Scores and Criteria."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ....data.messages import Note
from ....data.schema.sheets import SCORES
from ....data.text.words import listing
from ...arrays import Floats, distinct, grouped
from ...inputs import Criterion
from ..axes import Axis, resolve_names
from ..lookup import ALL, Lookup
from .offers import OfferIndex
from .source import Source


@dataclass(frozen=True)
class Scores:
    criteria: tuple[Criterion, ...]
    by_criterion: Floats  # offer, period, criterion
    overall: Floats  # offer, period


def read_scores(source: Source, index: OfferIndex) -> Scores:
    offers_of = grouped(index.supplier, len(source.axes.supplier))

    def locate(values: dict[str, Any]) -> tuple[Any, ...] | None:
        covered = index.find(values) if "product" in values else offers_of[values["supplier"]]
        return None if covered is None else (covered, values.get("period", ALL))

    shape = (len(index), len(source.axes.period))
    lookup = Lookup("Scores", source.records["Scores"], shape, locate, source.findings)
    criteria, others = _read_criteria(source)
    for criterion in others:
        _scores_given(source, criterion)
    by_criterion = np.zeros((*shape, len(criteria)))
    unscored = np.zeros(len(index), dtype=bool)
    for position, criterion in enumerate(criteria):
        found = lookup.find(criterion.name)
        lowest = min(_scores_given(source, criterion))
        by_criterion[..., position] = np.where(found.given, _on_ten(found.values, criterion), lowest)
        unscored |= ~found.given.all(axis=1)
    if unscored.any():
        names = listing(source.axes.supplier.names[j] for j in distinct(index.supplier[unscored]))
        source.findings.assume(
            f"Where a score is missing, the lowest given on that criterion is used: {names}."
        )
    weights = np.array([criterion.weight for criterion in criteria])
    return Scores(criteria, by_criterion, by_criterion @ weights / (weights.sum() or 1.0))


def _on_ten(figure: Any, criterion: Criterion) -> Any:
    return 10 * (figure - criterion.worst) / (criterion.best - criterion.worst)


def _scores_given(source: Source, criterion: Criterion) -> list[float]:
    """Every score on the criterion, on 0-10. One outside its scale is a fault."""
    scores = []
    for record in source.records["Scores"]:
        if (figure := record.values.get(criterion.name)) is None:
            continue
        scores.append(_on_ten(figure, criterion))
        if not -1e-9 <= scores[-1] <= 10 + 1e-9:
            source.findings.fault(
                record,
                criterion.name,
                f"The score {figure:g} on “{criterion.name}” is outside its scale, "
                f"{criterion.worst:g} (worst) to {criterion.best:g} (best).",
                "Correct it, or set that criterion's worst and best in Criteria.",
            )
    return scores


def _read_criteria(source: Source) -> tuple[tuple[Criterion, ...], tuple[Criterion, ...]]:
    """The green ones, and the others."""
    findings = source.findings
    columns = [name for name in findings.dataset.columns("Scores") if name not in SCORES.columns]
    scored = {name for record in source.records["Scores"] for name in record.values}
    axis = Axis("criterion", "the columns of Scores", columns)
    if len(axis) < len(columns):
        twins = listing(name for name in columns if name not in axis.names)
        findings.sheet_fault(
            "Scores", f"Two columns name the same criterion: {twins}.", "Merge them into one."
        )
    if not columns:
        if source.records["Criteria"]:
            findings.notes.append(Note("Criteria is not used, because Scores holds no scores."))
        return (), ()

    records = resolve_names(source.records["Criteria"], [axis], findings)
    lookup = Lookup.by_keys("Criteria", records, ("criterion",), (len(axis),), findings)
    weight, worst, best = (lookup.find(column) for column in ("weight", "worst", "best"))
    for record in records:
        position = record.values["criterion"]
        if worst.values[position] == best.values[position]:
            problem = f"The worst and the best of “{axis.names[position]}” are the same."
            findings.fault(record, "best", problem, "Give the two ends of its scale.")
    criteria = tuple(
        Criterion(name, float(weight.values[c]), float(worst.values[c]), float(best.values[c]))
        for c, name in enumerate(axis.names)
        if name in scored and worst.values[c] != best.values[c]
    )
    if criteria and not any(criterion.weight for criterion in criteria):
        findings.fault(
            records[0], "weight", "Every criterion has a weight of 0.", "Give at least one a weight."
        )
    if len(axis) > 1 and not weight.given.all():
        findings.assume(
            f"Criteria with no weight count as 1: {listing(np.array(axis.names)[~weight.given])}."
        )
    if (unscaled := ~worst.given & ~best.given).any():
        findings.assume(
            f"Criteria with no scale run from 0 (worst) to 10: {listing(np.array(axis.names)[unscaled])}."
        )
    not_green = {
        axis.names[each.values["criterion"]] for each in records if not each.values.get("green", True)
    }
    green = tuple(criterion for criterion in criteria if criterion.name not in not_green)
    if not any(criterion.weight for criterion in green) and any(criterion.weight for criterion in criteria):
        findings.assume("No green criterion has a weight, so no supplier counts as greener than another.")
        green = ()
    return green, tuple(criterion for criterion in criteria if criterion not in green)
