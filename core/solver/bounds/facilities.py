"""Order and fixed costs as a facility-location problem, which bounds them far better than the relaxation.

A product's supply so far is cut into layers at every kink of its stock cost. Each layer comes from one order,
at that order's price plus the holding or backorders until it is due, and needs the order's switch on. With
capacities and minimums left out, that is a relaxation. Subgradient steps bound it without a linear program,
and their switches, mended by adding and dropping one at a time, tell the dive which to turn on.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...problem.arrays import Bools, Floats, Ints
from ..clock import Clock
from ..model.indexing import members
from ..model.model import Model
from ..prices import Prices

_MOST_PAIRS = 2e7
"""Of an order and a layer, before those that can never pay are dropped."""
_MOST_ARCS = 400_000
_STEPS = 600
_STEPS_TO_A_PLAN = 100
_PATIENCE = 20


@dataclass(frozen=True)
class Located:
    bound: float
    closed: Bools
    """By order column: whether its switch is to be off."""


@dataclass(frozen=True)
class _Sites:
    """A site is a switch with a charge, or one that is free and stands for no switch."""

    of_order: Ints  # order column
    charge: Floats  # site
    supplier: Ints  # site
    fixed: Floats  # supplier; its charge for having any site on


@dataclass(frozen=True)
class _Arcs:
    """Sorted by layer, and then by cost."""

    layer: Ints
    site: Ints
    cost: Floats
    ceiling: Floats
    """By layer: its cost from a site that is on for it alone, or 0 if that is dearer and it may go unmet."""
    own_site: Ints
    """By layer: that site, or -1."""


def locate(model: Model, prices: Prices, gap: float, clock: Clock) -> Located | None:
    """None if the model has no such charges, or does not take this form.

    `prices` must have no duals on rows with switches. It stops once its own plan is within `gap`.
    """
    sites = _sites(model)
    if len(model.supply_paths) != 1 or not (sites.charge.any() or sites.fixed.any()):
        return None
    if (arcs := _arcs(model, prices.cost, sites)) is None:
        return None
    others = model.product_of_column < 0
    for switches in model.switches:
        others[switches.column] = False
    bound, on = _Subgradient(sites, arcs).run(gap, clock)
    return Located(bound + prices.least_of(np.flatnonzero(others)) + prices.constant, ~on[sites.of_order])


def _sites(model: Model) -> _Sites:
    supplier, count = model.orders.supplier, len(model.problem.suppliers.names)
    cost = np.append(model.program.cost, 0.0)
    fixed, own = np.zeros(count), np.full(len(supplier), -1)
    for switches in model.switches:
        column = switches.by_order
        of_supplier = np.full(count, -1)
        of_supplier[supplier] = column
        if np.array_equal(of_supplier[supplier], column):
            fixed += cost[of_supplier]
        else:
            own = np.where(cost[column] > 0, column, own)
    keys, first, site = np.unique(
        np.where(own >= 0, own, -1 - supplier), return_index=True, return_inverse=True
    )
    return _Sites(site, cost[np.maximum(keys, -1)], supplier[first], fixed)


def _arcs(model: Model, cost: Floats, sites: _Sites) -> _Arcs | None:
    orders, (path,) = model.orders, model.supply_paths
    if len(orders.column) * path.kinks[0].size > _MOST_PAIRS:
        return None
    slopes, need = np.append(cost, 0.0)[path.stretch], model.request.need
    expected = model.problem.economics.usable[orders.cell] @ model.problem.probability
    alone = sites.charge[sites.of_order] + sites.fixed[sites.supplier[sites.of_order]]
    found, layers, size = [], 0, 0
    for product, level in enumerate(members(orders.product, len(need))):
        if (cost[orders.column[level]] < 0).any() or not np.allclose(path.usable[level], expected[level]):
            return None
        if not len(level := level[path.usable[level] > 0]):
            continue
        ends = np.sort(np.append(path.kinks[product], need[product]))
        width = np.diff(ends, prepend=0.0)
        ends, width = ends[width > 0], width[width > 0]
        stretch = (path.kinks[product][:, None, :] < ends[:, None] - width[:, None] / 2).sum(axis=2)
        waiting = np.take_along_axis(slopes[product], stretch, axis=1)[::-1].cumsum(axis=0)[::-1]
        price = cost[orders.column[level]] / path.usable[level]
        whole = (price[:, None] + waiting[orders.period[level]]).T * width[:, None]
        best = (whole + alone[level]).argmin(axis=1)
        ceiling = whole[np.arange(len(best)), best] + alone[level[best]]
        unmet = (ends > need[product]) & (ceiling > 0)
        ceiling[unmet] = 0.0
        layer, place = np.nonzero(whole <= ceiling[:, None])
        own_site = np.where(unmet, -1, sites.of_order[level[best]])
        found.append((layers + layer, sites.of_order[level[place]], whole[layer, place], ceiling, own_site))
        layers, size = layers + len(ends), size + len(layer)
        if size > _MOST_ARCS:
            return None
    if not size:
        return None
    layer, site, whole, ceiling, own_site = (np.concatenate(each) for each in zip(*found, strict=True))
    # Of the orders and levels under one site, a layer takes the cheapest.
    ranked = np.lexsort((whole, layer))
    kept = ranked[np.sort(np.unique((layer * len(sites.charge) + site)[ranked], return_index=True)[1])]
    return _Arcs(layer[kept], site[kept], whole[kept], ceiling, own_site)


class _Subgradient:
    """Each layer offers a price for being met. A site goes on if what it can earn beats its charge."""

    def __init__(self, sites: _Sites, arcs: _Arcs) -> None:
        self._sites, self._arcs = sites, arcs

    def run(self, gap: float, clock: Clock) -> tuple[float, Bools]:
        arcs = self._arcs
        offered = self._two_cheapest(np.ones(len(self._sites.charge), dtype=bool))[0]
        bound, value, best = -math.inf, math.inf, np.zeros(0, dtype=bool)
        pace, idle, heading = 1.0, 0, np.zeros(len(offered))
        often_on = np.zeros(len(self._sites.charge))
        for step in range(_STEPS):
            clock.check()
            reached, on, unmet = self._respond(offered)
            often_on += 0.05 * (on - often_on)
            idle = 0 if reached > bound else idle + 1
            bound = max(bound, reached)
            if step % _STEPS_TO_A_PLAN == 0 or step == _STEPS - 1:
                value, best = min((value, best), self._mended(often_on > 0.4), key=lambda each: each[0])
            if idle >= _PATIENCE:
                pace, idle = pace / 2, 0
            heading = 0.7 * heading + np.where((unmet > 0) & (offered >= arcs.ceiling), 0.0, unmet)
            if value - bound <= gap or not heading.any():
                break
            offered = np.minimum(
                offered + pace * (value - reached) / (heading @ heading) * heading, arcs.ceiling
            )
        return bound, best

    def _respond(self, offered: Floats) -> tuple[float, Bools, Floats]:
        """The bound at these prices, the sites that are on, and by layer 1 less the times that it is met."""
        sites, arcs = self._sites, self._arcs
        earned = np.maximum(offered[arcs.layer] - arcs.cost, 0.0)
        profit = np.maximum(np.bincount(arcs.site, earned, len(sites.charge)) - sites.charge, 0.0)
        total = np.maximum(np.bincount(sites.supplier, profit, len(sites.fixed)) - sites.fixed, 0.0)
        on = (profit > 0) & (total > 0)[sites.supplier]
        met = np.bincount(arcs.layer[on[arcs.site] & (earned > 0)], minlength=len(offered))
        return float(offered.sum() - total.sum()), on, 1.0 - met.astype(float)

    def _two_cheapest(self, on: Bools) -> tuple[Floats, Floats, Ints]:
        """By layer: its two lowest costs from these sites, and the site of the first or -1."""
        arcs = self._arcs
        usable = np.flatnonzero(on[arcs.site])
        layer = arcs.layer[usable]
        leads = np.diff(layer, prepend=-1) > 0
        follows = np.append(False, leads[:-1])[: len(leads)] & ~leads
        first, second, site = arcs.ceiling.copy(), arcs.ceiling.copy(), np.full(len(arcs.ceiling), -1)
        first[layer[leads]], site[layer[leads]] = arcs.cost[usable[leads]], arcs.site[usable[leads]]
        second[layer[follows]] = arcs.cost[usable[follows]]
        return first, second, site

    def _mended(self, on: Bools) -> tuple[float, Bools]:
        """The cost and the sites, once no site is worth adding or dropping."""
        sites, arcs = self._sites, self._arcs
        for _ in range(2 * len(on)):
            first, second, site = self._two_cheapest(on)
            others_on = np.bincount(sites.supplier, on, len(sites.fixed))[sites.supplier] - on
            charge = sites.charge + np.where(others_on > 0, 0.0, sites.fixed[sites.supplier])
            saved = np.bincount(arcs.site, np.maximum(first[arcs.layer] - arcs.cost, 0.0), len(on))
            lost = np.bincount(site + 1, second - first, len(on) + 1)[1:]
            gain = np.where(on, charge - lost, saved - charge)
            if gain.max() <= 1e-9 * charge.max():
                break
            on[gain.argmax()] ^= True
        first, _, site = self._two_cheapest(on)
        on[arcs.own_site[(site < 0) & (arcs.own_site >= 0)]] = True
        has_any = np.bincount(sites.supplier, on, len(sites.fixed)) > 0
        value = self._two_cheapest(on)[0].sum() + sites.charge[on].sum() + sites.fixed[has_any].sum()
        return float(value), on | ((sites.charge == 0) & (has_any | (sites.fixed == 0))[sites.supplier])
