"""Puts bids on one footing: delivered to us, and duty paid."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ...data.dataset import Dataset, Row
from ...data.messages import Fault, InputError, Place
from ...data.names import fold
from ...data.schema.sheets import OFFERS
from ...data.text.words import listing
from ...problem.arrays import Bools, Floats, Ints
from ...problem.border.countries import CUSTOMS_UNION, country_code
from ...problem.problem import Problem
from ..reasons.award import bidders_of, bids_of

Basis = Literal["a tonne", "a unit", "% of the price"]
BASES: tuple[Basis, ...] = get_args(Basis)
INCOTERMS = ("EXW", "FCA", "FAS", "FOB", "CFR", "CIF", "CPT", "CIP", "DAP", "DPU", "DDP")
_UNDELIVERED = INCOTERMS[: INCOTERMS.index("DAP")]
_KILOGRAMS = {"t": 1000.0, "mt": 1000.0, "tonne": 1000.0, "tonnes": 1000.0, "kg": 1.0, "g": 0.001}
_KEYS = frozenset(key.name for key in OFFERS.keys)


@dataclass(frozen=True)
class Freight:
    amount: float
    """In the plan's currency, or in percent."""
    basis: Basis


@dataclass(frozen=True, eq=False)
class Footing:
    """What has been added to one supplier's bid, and what is still missing."""

    supplier: int
    offers: Ints
    freight: Freight | None
    """None where there is none, or no one figure gives that of all its offers."""
    duty: float | None
    lacks_freight: Bools
    """For each of its offers, as is the next."""
    lacks_duty: Bools

    @property
    def missing(self) -> str:
        """Such as "freight and duty"; empty for a bid that can be compared."""
        parts = {"freight": self.lacks_freight, "duty": self.lacks_duty}
        return listing(name for name, lacks in parts.items() if lacks.any())


def incoterm_code(text: str) -> str:
    """The "FCA" of "FCA Izmit"; empty if it is none that we know."""
    return next((word for word in text.upper().replace(",", " ").split() if word in INCOTERMS), "")


def footings(dataset: Dataset, problem: Problem) -> list[Footing]:
    """One for each bidder. A figure of 0 is an answer."""
    offers = problem.offers
    own, quoted, duty = _given(dataset, problem, "own freight", "freight", "duty")
    found = []
    for supplier in bidders_of(problem).tolist():
        its, term = bids_of(problem, supplier), incoterm_code(problem.suppliers.incoterm[supplier])
        needs_freight = term in _UNDELIVERED and not problem.trucks.needed[supplier]
        needs_duty = bool(term) and term != "DDP" and _is_abroad(problem, supplier, term)
        duties = np.unique(_first(problem, offers.duty, its[duty[its]]))
        found.append(
            Footing(
                supplier,
                its,
                _freight_of(problem, its[own[its]]),
                float(duties[0]) if len(duties) == 1 else None,
                needs_freight & ~own[its] & ~quoted[its],
                needs_duty & ~duty[its],
            )
        )
    return found


def with_freight(dataset: Dataset, problem: Problem, offers: Ints, freight: Freight | None) -> Dataset:
    """As `own freight` for a unit of each of these offers, which a later price leaves alone."""
    if freight is None:
        return _with_figures(dataset, problem, "own freight", offers, None)
    amounts = (
        freight.amount * _size(problem, offers, freight.basis) if freight.amount else np.zeros(len(offers))
    )
    if np.isnan(amounts).any():
        items = dict.fromkeys(
            problem.products.item[line] for line in problem.offers.product[offers[np.isnan(amounts)]]
        )
        problem_text = f"Freight for a tonne needs the weight of {listing(items)}."
        raise InputError(
            [Fault(Place(), problem_text, "Give the weights, or the freight a unit or in percent.")]
        )
    return _with_figures(dataset, problem, "own freight", offers, amounts)


def with_duty(dataset: Dataset, problem: Problem, offers: Ints, duty: float | None) -> Dataset:
    return _with_figures(
        dataset, problem, "duty", offers, None if duty is None else np.full(len(offers), duty)
    )


def unit_weights(problem: Problem) -> Floats:
    """By line, in kilograms: as given, or else what its unit says. NaN where neither does."""
    products = problem.products
    by_unit = [_KILOGRAMS.get(fold(unit), np.nan) for unit in products.unit]
    return np.where(np.isnan(products.weight), by_unit, products.weight)


def _is_abroad(problem: Problem, supplier: int, term: str) -> bool:
    """The data does not say where we are, but the plan's currency does: its code starts with ours."""
    home = country_code((problem.settings.currency or "").replace("€", "EUR")[:2])
    theirs = country_code(problem.suppliers.country[supplier])
    if not (home and theirs):
        return term in _UNDELIVERED  # Better to ask than to miss a duty.
    return theirs != home and not {home, theirs} <= CUSTOMS_UNION


def _size(problem: Problem, offers: Ints, basis: Basis) -> Floats:
    """What an amount on this basis is multiplied by, for one unit of each offer."""
    if basis == "a tonne":
        return unit_weights(problem)[problem.offers.product[offers]] / 1000
    return (
        np.ones(len(offers))
        if basis == "a unit"
        else _first(problem, problem.economics.expected_price, offers) / 100
    )


def _freight_of(problem: Problem, offers: Ints) -> Freight | None:
    amounts = _first(problem, problem.offers.own_freight, offers)
    for basis in BASES if len(offers) else ():
        sizes = _size(problem, offers, basis)
        if np.isfinite(sizes).all() and sizes.any():
            rate = amounts[sizes.argmax()] / sizes.max()
            if np.allclose(amounts, rate * sizes, rtol=1e-6, atol=1e-6):
                return Freight(float(f"{rate:.8g}"), basis)
    return None


def _first(problem: Problem, by_period: Floats, offers: Ints) -> Floats:
    """In the first period for which each of these offers has a price."""
    return np.asarray(by_period[offers, problem.offers.priced[offers].argmax(axis=1)])


def _names(row: Row) -> tuple[str, ...]:
    return tuple([fold(str(row.values.get(key, ""))) for key in ("supplier", "product", "site")])


def _names_of(problem: Problem, offers: Collection[int]) -> list[tuple[str, str, str]]:
    suppliers, products = problem.suppliers.names, problem.products
    pairs = zip(
        *(each[list(offers)].tolist() for each in (problem.offers.supplier, problem.offers.product)),
        strict=True,
    )
    return [(suppliers[supplier], products.item[line], products.site[line]) for supplier, line in pairs]


def _given(dataset: Dataset, problem: Problem, *columns: str) -> list[Bools]:
    """For each column, by offer: whether any row fills it in."""
    count = len(problem.offers.product)
    filled = [{_names(row) for row in dataset.rows("Offers") if column in row.values} for column in columns]
    names = [
        (fold(a), fold(b), fold(c)) for a, b, c in _names_of(problem, range(count) if any(filled) else ())
    ]
    return [
        np.array([each in rows or (*each[:2], "") in rows for each in names])
        if rows
        else np.zeros(count, bool)
        for rows in filled
    ]


def _with_figures(
    dataset: Dataset, problem: Problem, column: str, offers: Ints, figures: Floats | None
) -> Dataset:
    """In place of all that the column held for these offers' items: for all sites, where they agree."""
    by_item: dict[tuple[str, str], dict[str, float]] = {}
    for place, (supplier, item, site) in enumerate(_names_of(problem, offers.tolist())):
        sites = by_item.setdefault((supplier, item), {})
        if figures is not None:
            sites[site] = float(f"{figures[place]:.10g}")
    wanted: dict[tuple[str, ...], Row] = {}
    for (supplier, item), sites in by_item.items():
        is_uniform = len(set(sites.values())) == 1
        for site, figure in ({"": max(sites.values())} if is_uniform else sites).items():
            keys = {"supplier": supplier, "product": item} | ({"site": site} if site else {})
            wanted[fold(supplier), fold(item), fold(site)] = Row({**keys, column: figure})
    rewritten, rows = {(fold(supplier), fold(item)) for supplier, item in by_item}, []
    for row in dataset.rows("Offers"):
        if (names := _names(row))[:2] in rewritten:
            cells = {name: value for name, value in row.values.items() if name != column}
            if names in wanted and not cells.keys() & {"period", "scenario"}:
                cells[column] = wanted.pop(names).values[column]
            row = Row(cells, row.places)
        if row.values.keys() - _KEYS:
            rows.append(row)
    return dataset.with_rows("Offers", [*rows, *wanted.values()])
