"""One solve: the cheapest method that proves the gap, and no more.

The relaxation gives the bound, and dives give plans. While the two are too far apart, ever dearer methods
work on one or the other, and branch and bound on the whole model comes last. None of them reads the clock
but to stop, so the same model gives the same plan.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..model.model import Model
from ..problem.problem import Bools, Floats
from .blocks import solve_in_blocks
from .bounds.by_product import raise_bound_by_product
from .bounds.cuts import tightened
from .bounds.facilities import locate
from .bounds.suppliers import choose_suppliers
from .branch import Branched, Branching, branch_and_bound
from .clock import Clock, OutOfTime
from .dive.dive import Dive, Pace
from .dive.levels import Levels
from .dive.suppliers import switched_as_used
from .errors import NumericalTrouble
from .exact import Exact
from .improve.neighbourhoods import Neighbourhoods, coarse_steps
from .improve.parts import solve_parts
from .improve.polish import close_gap, polish
from .improve.repair import repaired
from .improve.swaps import Swaps
from .incumbent import Effort, Found, Incumbent
from .memory import Memory, key_of
from .prices import Prices, Reference, rows_shared_without_switches
from .relaxation import Point, Relaxation

_SMALL = 250
"""Columns. Branch and bound proves a model of this size sooner than the other methods would."""
_NEAR = 4
"""A gap within this many times the one asked for is likely to lie in a few products."""
_MANY_ORDERS = 2000
_VERY_MANY_ORDERS = 30_000
# Branch and bound that leaves fine steps fractional leaves the rest of the gap for rounding them.
_GAP_BEFORE_ROUNDING = 0.8
_CONTESTED = 0.1
"""The share of the suppliers' capacities that must be used up for products to count as competing."""
_TAILING_OFF = 0.01

_memory = Memory()


class _Infeasible(Exception):
    """Not even the relaxation has a solution."""


class Search:
    def __init__(self, model: Model, effort: Effort, clock: Clock) -> None:
        self.model, self.effort, self._clock = model, effort, clock
        self._incumbent = Incumbent(effort)
        self._is_best = np.zeros(len(model.problem.products.names), dtype=bool)
        self._reference: Reference | None = None
        self._fallback: Floats | None = None
        self._has_solved_parts = False

    @property
    def found(self) -> Found:
        """It may be read from another thread while `run` improves it."""
        return self._incumbent.found

    @property
    def proven(self) -> bool:
        return self._incumbent.proven

    def run(self) -> None:
        key = key_of(self.model, self.effort)
        if remembered := _memory.recall(key):
            self._incumbent.found = remembered
            return
        try:
            self._search()
        except OutOfTime:
            return
        except _Infeasible:
            self._incumbent.raise_bound(np.inf)
        if self.proven:
            _memory.keep(key, self.found)

    def _search(self) -> None:
        for method in self._methods():
            if self.proven:
                break
            # Where narrow bounds defeat the solver's arithmetic, a later method may still succeed.
            with suppress(NumericalTrouble):
                method()
        if self.effort.polish and not self.found.infeasible:
            with suppress(NumericalTrouble):
                self._polish()

    def _methods(self) -> Iterable[Callable[[], None]]:
        model = self.model
        is_located_first = len(model.orders.column) > _MANY_ORDERS and not self._shared_limits.any()
        if is_located_first:
            yield self._locate
        if len(model.orders.column) > _VERY_MANY_ORDERS and self._is_split_by_prices:
            yield self._in_blocks
        yield from (self._dive_quickly, self._solve_parts)
        if self.found.value - self.found.bound < _NEAR * self._incumbent.allowance and not self._is_contested:
            yield from (self._bound_by_product, self._close_gap)
        yield self._dive_slowly
        if model.program.size > _SMALL:
            yield from (self._dive_patiently, self._swap, self._repair)
            if not self.effort.nodes and self.found.solution is not None:
                return
            if not is_located_first:
                yield self._locate
            yield from (self._choose_suppliers, self._cut, self._close_gap, self._bound_by_product)
            yield self._replan_neighbourhoods
        yield from (self._branch_coarsely, self._branch)

    @cached_property
    def _relaxation(self) -> Relaxation:
        return Relaxation(self.model.program, self._clock)

    @cached_property
    def _dive(self) -> Dive:
        return Dive(self.model, self._relaxation)

    @cached_property
    def _root(self) -> Point:
        root = self._relaxation.solve(self._relaxation.widest)
        if root is None:
            raise _Infeasible
        self._incumbent.raise_bound(root.value)
        self._reference = Reference.at(self.model, root.solution, root.duals)
        return root

    @cached_property
    def _exact(self) -> Exact:
        return Exact(self.model)

    @cached_property
    def _shared_limits(self) -> Bools:
        return rows_shared_without_switches(self.model)

    def _take(self, points: Iterable[Point | None]) -> None:
        for point in points:
            if point:
                self._incumbent.offer(point.solution, point.value)
            if self.proven:
                return

    def _dive_quickly(self) -> None:
        self._take(self._dive.plans(self._root, Pace.QUICK))
        if self.model.request.fallback is not None and not self.proven:
            point = self._dive.from_orders(self.model.request.fallback)
            self._fallback = point.solution if point else None
            self._take([point])

    @cached_property
    def _is_contested(self) -> bool:
        program = self.model.program
        rows = program.rows_with("shared capacity")
        used_up = program.matrix.times(self._root.solution)[rows] >= program.row_upper[rows] * (1 - 1e-6)
        return bool(used_up.sum() > _CONTESTED * len(rows))

    def _dive_slowly(self) -> None:
        self._take(self._dive.plans(self._root, Pace.PATIENT if self._is_contested else Pace.CAREFUL))

    def _dive_patiently(self) -> None:
        if self._has_failed and not self._is_contested:
            self._take(self._dive.plans(self._root, Pace.PATIENT))

    def _repair(self) -> None:
        stuck = self._dive.furthest
        if (
            stuck
            and self._has_failed
            and len(levels := Levels(self.model, self._relaxation).unsettled(stuck))
        ):
            step, period = coarse_steps(self._exact, stuck.solution), self.model.orders.period[levels[0]]
            solutions = repaired(self._exact, stuck.solution, period, step, self._clock)
            self._take(self._dive.from_branching(each, step) for each in solutions)

    @property
    def _has_failed(self) -> bool:
        """Whether there is no plan yet but the one that ignores the goals."""
        return self.found.solution is None or self.found.solution is self._fallback

    @property
    def _precision(self) -> float:
        """The least gain that is worth a search's while."""
        return max(self._incumbent.allowance, self.found.value - self.found.bound) / 200

    def _swap(self) -> None:
        if self.found.solution is not None and self._is_contested:
            swaps = Swaps(self.model, self._relaxation, self._precision / 10)
            limits = [start.bounds for start in self._dive.starts(self._root)]
            self._take(map(self._dive.finish, swaps.better_points(self.found.solution, limits[::-1])))

    def _solve_parts(self) -> None:
        self._has_solved_parts = self.found.solution is not None
        self._is_best = solve_parts(self.model, self._root, self._incumbent, self._clock)

    def _close_gap(self) -> None:
        if self._reference:
            close_gap(self.model, self._reference, self._is_best, self._incumbent, self._clock)

    def _polish(self) -> None:
        if "_root" in vars(self) and not self._has_solved_parts:
            self._solve_parts()
        if self._reference:
            polish(self.model, self._reference, self._is_best, self._incumbent, self._clock)

    @property
    def _is_split_by_prices(self) -> bool:
        """No price stands for a number of suppliers, and the lines of a mere tender are solved exactly."""
        model = self.model
        is_tender = len(model.problem.periods) == 1 and not self._shared_limits.any()
        return not (is_tender or model.problem.is_paper or any(each.limits for each in model.switches))

    def _in_blocks(self) -> None:
        self._reference = solve_in_blocks(self.model, self._incumbent, self._clock)

    def _locate(self) -> None:
        model, shared = self.model, self._shared_limits
        prices = Prices.of(model.program, self._root.duals if shared.any() else np.zeros(len(shared)), shared)
        if not (located := locate(model, prices, self._incumbent.allowance / 5, self._clock)):
            return
        self._incumbent.raise_bound(located.bound)
        is_needed = not self.proven and not len(model.program.rows_with("shared capacity"))
        bounds = self._relaxation.widest.fixed(model.orders.column[located.closed], 0.0)
        if is_needed and (start := self._relaxation.solve(switched_as_used(model, bounds, bounds.upper))):
            self._reference = self._reference or Reference.at(model, start.solution, start.duals)
            self._take(self._dive.plans(start, Pace.QUICK))
            if not self.proven:
                self._take(self._dive.plans(start, Pace.CAREFUL))

    def _choose_suppliers(self) -> None:
        start = choose_suppliers(self.model, self._relaxation, self._root, self._incumbent)
        if start and not self.proven:
            self._take(self._dive.plans(start, Pace.PATIENT if self._is_contested else Pace.CAREFUL))

    def _cut(self) -> None:
        root = first = self._root
        reached = root.value
        for root in tightened(self.model, self._relaxation, first):
            self._incumbent.raise_bound(root.value)
            if self.proven or root.value - reached < _TAILING_OFF * min(
                self.found.value - reached, abs(reached) / 100
            ):
                break
            reached = root.value
        if root is first:
            return
        cut = replace(self.model, program=self._relaxation.program)
        self._root, self._dive, self._exact = root, Dive(cut, self._relaxation), Exact(cut)
        if not (self.proven or self._is_contested):
            self._dive_slowly()

    def _bound_by_product(self) -> None:
        raise_bound_by_product(self._exact, self._root, self._incumbent, self._clock)

    def _replan_neighbourhoods(self) -> None:
        if self.found.solution is not None:
            search = Neighbourhoods(self._exact, self.found.solution, self._precision, self._clock)
            self._take(self._dive.from_branching(each, search.step) for each in search.better_solutions())

    def _branch_coarsely(self) -> None:
        solution = self._root.solution if self.found.solution is None else self.found.solution
        step = coarse_steps(self._exact, solution)
        if step.any() and not np.array_equal(step, self._exact.step):
            self._branch_on(step, _GAP_BEFORE_ROUNDING)

    def _branch(self) -> None:
        self._branch_on(self._exact.step, 0.999)

    def _branch_on(self, step: Floats, share_of_gap: float) -> None:
        exact, effort, best = self._exact, self.effort, self.found.solution

        def take(branched: Branched) -> bool:
            if branched.solution is not None:
                with suppress(OutOfTime, NumericalTrouble):
                    self._take([self._dive.from_branching(exact.reduced(branched.solution), step)])
            self._incumbent.raise_bound(branched.bound)
            return self.proven

        gap = effort.gap * share_of_gap
        how = Branching(effort.solver, *((0.0, gap) if effort.relative else (gap, 0.0)), effort.nodes)
        start = None if best is None else exact.extended(best)
        take(branch_and_bound(exact.program, step, start, how, self._clock, take))
