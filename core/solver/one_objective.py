"""One solve: the cheapest method that proves the gap, and no more.

The relaxation gives the bound, and dives give plans. While the two are too far apart, ever dearer methods
work on one or the other, and branch and bound on the whole model comes last. None of them reads the clock
but to stop, so the same model gives the same plan.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..problem.arrays import Bools, Floats
from .blocks import solve_in_blocks, suits_blocks
from .bounds.by_product import raise_bound_by_product
from .bounds.cuts import tighten
from .bounds.facilities import locate
from .bounds.suppliers import choose_suppliers
from .branch import Branched, Branching, branch_and_bound
from .clock import Clock, OutOfTime, Turn
from .dive.dive import Dive, Pace
from .dive.suppliers import settle_charges, switched_as_used
from .dive.trucks import settle_trucks
from .errors import NumericalTrouble
from .exact import Exact
from .improve.neighbourhoods import Neighbourhoods, coarse_steps
from .improve.parts import solve_parts
from .improve.polish import close_gap, polish
from .incumbent import Effort, Found, Incumbent
from .memory import Memory, key_of
from .model.model import Model
from .model.trucks import deliveries_in_dear_trucks
from .packing import Packing, is_contested
from .prices import Prices, Reference, rows_shared_without_switches
from .relaxation import Point, Relaxation

_SMALL = 250
"""Columns. Branch and bound proves a model of this size sooner than the other methods would."""
_NEAR = 4
"""A gap within this many times the one asked for is likely to lie in a few products."""
_PAYING_SHARE = 0.2
_MANY_ORDERS = 2000
_VERY_MANY_ORDERS = 30_000
_MANY_FOLLOWING = 5000
"""Each scenario then has a stock of its own, which makes the whole relaxation slow."""
# Branch and bound that leaves fine steps fractional leaves the rest of the gap for rounding them.
_GAP_BEFORE_ROUNDING = 0.8

_memory = Memory()


class _Infeasible(Exception):
    """Not even the relaxation has a solution."""


class Search:
    def __init__(self, model: Model, effort: Effort, clock: Clock, turn: Turn | None = None) -> None:
        self.model, self.effort, self._clock, self._turn = model, effort, clock, turn or Turn()
        self._incumbent = Incumbent(effort)
        self._is_best = np.zeros(len(model.problem.products.names), dtype=bool)
        self._reference: Reference | None = None
        self._parts_are_due = False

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

    def _methods(self) -> Iterator[Callable[[], None]]:
        """In the order in which they are tried. Each choice is made when its turn comes."""
        orders, follows = len(self.model.orders.column), len(self.model.following.column)
        is_located_first = orders > _MANY_ORDERS and not self._shared_limits.any()
        if is_located_first:
            yield self._locate
        if (orders > _VERY_MANY_ORDERS or follows > _MANY_FOLLOWING) and suits_blocks(self.model):
            yield self._in_blocks
        yield from (self._dive_quickly, self._solve_parts)
        is_small = self.model.program.size <= _SMALL
        if self._gap < _NEAR * self._incumbent.allowance:
            yield from (self._close_gap_while_it_pays, self._bound_by_product, self._close_gap)
        yield self._dive_carefully
        if self._is_contested and not is_small:
            yield from (self._close_gap, self._pack)
        self._turn.pass_on()
        if not is_small:
            if not self.effort.nodes and self.found.solution is not None:
                return
            if not is_located_first:
                yield self._locate
            yield from (self._choose_suppliers, self._cut, self._dive_on_trucks, self._close_gap)
            yield from (self._bound_by_product, self._replan_neighbourhoods)
        yield from (self._branch_coarsely, self._branch)

    # What the methods share, each made when it is first needed.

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
        self._parts_are_due = True
        return root

    @cached_property
    def _exact(self) -> Exact:
        return Exact(self.model)

    @cached_property
    def _shared_limits(self) -> Bools:
        return rows_shared_without_switches(self.model)

    @cached_property
    def _is_contested(self) -> bool:
        return is_contested(self.model, self._root)

    @property
    def _gap(self) -> float:
        return self.found.value - self.found.bound

    @property
    def _precision(self) -> float:
        """The least gain that is worth a search's while."""
        return max(self._incumbent.allowance, min(self._gap, abs(self.found.bound) / 10)) / 200

    def _take(self, points: Iterable[Point | None]) -> None:
        for point in points:
            if point:
                self._incumbent.offer(point.solution, point.value)
            if self.proven:
                return

    # Dives

    def _in_blocks(self) -> None:
        self._reference = solve_in_blocks(self.model, self._incumbent, self._clock)

    def _dive_quickly(self) -> None:
        self._take(self._dive.plans(self._root, Pace.QUICK))
        fallback = self.model.request.fallback
        if fallback is not None and self._gap > _NEAR * self._incumbent.allowance:
            self._take(self._dive.from_orders(fallback))

    def _dive_carefully(self) -> None:
        self._take(self._dive.plans(self._root, Pace.CAREFUL))

    def _dive_on_trucks(self) -> None:
        """Where a truck is too dear to be rounded up afterwards."""
        model, relaxation = self.model, self._relaxation
        if model.trucks and deliveries_in_dear_trucks(model).any():
            start = settle_trucks(model, relaxation, settle_charges(model, relaxation, self._root))
            self._take(self._dive.plans(start, Pace.CAREFUL))

    def _pack(self) -> None:
        self._turn.wait(self._clock)
        packing = Packing(self.model, self._root, self._incumbent.allowance, self._clock)
        limits = [start.bounds for start in self._dive.starts(self._root)][::-1]
        solutions = packing.solutions(self.found.solution, self._precision / 10)
        self._take(self._dive.from_settled(each, limits) for each in solutions)

    # Tighter bounds, each with a dive from where it points

    def _locate(self) -> None:
        model, shared = self.model, self._shared_limits
        prices = Prices.of(model.program, self._root.duals if shared.any() else np.zeros(len(shared)), shared)
        if not (located := locate(model, prices, self._incumbent.allowance / 5, self._clock)):
            return
        self._incumbent.raise_bound(located.bound)
        # Its switches take no account of suppliers' capacities.
        if self.proven or (shared.any() and self._is_contested):
            return
        bounds = self._relaxation.widest.fixed(model.orders.column[located.closed], 0.0)
        if start := self._relaxation.solve(switched_as_used(model, bounds, bounds.upper)):
            self._reference = self._reference or Reference.at(model, start.solution, start.duals)
            self._take(plan for pace in (Pace.QUICK, Pace.CAREFUL) for plan in self._dive.plans(start, pace))

    def _choose_suppliers(self) -> None:
        pace = Pace.PATIENT if self._is_contested else Pace.CAREFUL
        starts = choose_suppliers(self.model, self._relaxation, self._root, self._incumbent)
        self._take(plan for start in starts for plan in self._dive.plans(start, pace))

    def _cut(self) -> None:
        """The later methods go on with the cuts in place."""
        uncut, relaxation = self._root, self._relaxation
        # Should the cuts fail half way, those methods start again with a relaxation that has none.
        del self._relaxation
        self._dive = Dive(self.model, self._relaxation)
        root = tighten(self.model, relaxation, uncut, self._incumbent)
        cut = replace(self.model, program=relaxation.program)
        self._relaxation, self._root, self._dive, self._exact = (
            relaxation,
            root,
            Dive(cut, relaxation),
            Exact(cut),
        )
        if root is not uncut and not (self.proven or self._is_contested):
            self._dive_carefully()

    def _bound_by_product(self) -> None:
        raise_bound_by_product(self._exact, self._root, self._incumbent, self._clock)

    # Better plans from the best one

    def _solve_parts(self) -> None:
        self._is_best = solve_parts(self.model, self._root, self._incumbent, self._clock)
        self._parts_are_due = self.found.solution is None

    def _close_gap(self, share: float = 0.0) -> None:
        if self._reference:
            close_gap(self.model, self._reference, self._is_best, self._incumbent, self._clock, share)

    def _close_gap_while_it_pays(self) -> None:
        """A loss that replanning does not win back is likelier to be the bound's."""
        self._close_gap(_PAYING_SHARE)

    def _replan_neighbourhoods(self) -> None:
        if self.found.solution is not None:
            search = Neighbourhoods(self._exact, self.found.solution, self._precision, self._clock)
            self._take(self._dive.from_branching(each, search.step) for each in search.better_solutions())

    def _polish(self) -> None:
        if self._parts_are_due:
            self._solve_parts()
        if self._reference:
            polish(self.model, self._reference, self._is_best, self._incumbent, self._clock)

    # Branch and bound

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
