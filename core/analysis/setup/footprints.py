"""One line for each item, whatever its sites, with what its footprint is estimated from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...data.dataset import Dataset
from ...data.names import fold
from ...data.schema.factors import Use
from ...problem.inputs import FootprintSource
from ...problem.problem import Problem
from ...reading.proposals.materials import Proposal, propose
from ..footprints.coverage import first_of_each_bid, item_name, product_spend
from .editing import with_column


@dataclass(frozen=True)
class Line:
    product: str
    name: str
    """With its description."""
    spend: float
    offers: int
    stated: int
    """How many of its offers have the supplier's own figure."""
    weight: float | None = None
    material: str | None = None
    sector: str | None = None
    proposed: bool = False
    """Whether the material is only what its name suggests."""

    @property
    def source(self) -> FootprintSource:
        """For those of its offers that lack a figure, if any do."""
        if self.offers and self.stated == self.offers:
            return FootprintSource.SUPPLIER
        if self.weight and self.material:
            return FootprintSource.MATERIAL
        if self.sector:
            return FootprintSource.SECTOR
        return FootprintSource.RIVAL if self.stated else FootprintSource.NONE


def footprint_lines(problem: Problem) -> list[Line]:
    """The largest spend first. A product with no figures and nothing to estimate from gets a proposal."""
    offers, products = problem.offers, problem.products
    spend = np.bincount(products.item_of, product_spend(problem))
    has_figure = ((offers.footprint_source == FootprintSource.SUPPLIER) | ~offers.priced).all(axis=1)
    once = first_of_each_bid(problem)
    item = products.item_of[offers.product[once]]
    count, stated = (np.bincount(item, each, len(spend)) for each in (None, has_figure[once]))
    _, first_line = np.unique(products.item_of, return_index=True)
    lines = (
        Line(
            products.item[i],
            item_name(problem, i),
            float(spend[k]),
            int(count[k]),
            int(stated[k]),
            None if np.isnan(products.weight[i]) else float(products.weight[i]),
            products.material[i] or None,
            products.sector[i] or None,
        )
        for k, i in sorted(enumerate(first_line), key=lambda pair: -spend[pair[0]])
        if count[k]
    )
    return list(map(_with_proposal, lines))


def _with_proposal(line: Line) -> Line:
    """Only for what has no footprint, so that confirming the table changes no figure in use."""
    if line.source not in (FootprintSource.NONE, FootprintSource.SECTOR):
        return line
    proposal = propose(line.name)
    if line.sector:
        proposal = Proposal(None if line.weight else proposal.material, line.sector)
    proposed = replace(line, material=line.material or proposal.material, sector=proposal.sector)
    return replace(proposed, proposed=proposed.material != line.material)


def factor_names(problem: Problem, use: Use) -> list[str]:
    return sorted((factor.name for factor in problem.factors if factor.use == use), key=str.casefold)


def set_many(lines: Sequence[Line], word: str, **values: Any) -> list[Line]:
    """Changes the lines whose name has the word in it; with no word, those that have no footprint."""

    def is_meant(line: Line) -> bool:
        return fold(word) in fold(line.name) if fold(word) else line.source == FootprintSource.NONE

    return [replace(line, **values) if is_meant(line) else line for line in lines]


def with_lines(dataset: Dataset, lines: Iterable[Line], dollar: float | None = None) -> Dataset:
    """`dollar` is what one USD costs in the plan's currency."""
    # A proposed material is of no use without a weight, and would only be warned of.
    lines = [replace(line, material=None) if line.proposed and not line.weight else line for line in lines]
    for column in ("weight", "material", "sector"):
        values: dict[tuple[str, ...], Any] = {(line.product,): getattr(line, column) for line in lines}
        dataset = with_column(dataset, "Products", column, values)
    return with_column(dataset, "Currencies", "rate", {("USD",): dollar}) if dollar else dataset


def lacks_dollar(dataset: Dataset, problem: Problem) -> bool:
    """Whether an estimate from spend has to ask for the dollar's rate."""
    rated = (str(row.values.get("currency", "")) for row in dataset.rows("Currencies"))
    return "usd" not in map(fold, (problem.settings.currency or "", *rated))
