"""Asks whether sets of limits leave a plan, within one allowance of time."""

from collections.abc import Iterable, Sequence
from itertools import combinations, islice

from ...problem.problem import Problem
from ...solver.clock import Clock
from ...solver.two_step import has_plan
from .bisection import irreducible
from .limits import Limit, with_limits

# One hard question must not use up the time of all the others.
_SHARE_FOR_ONE = 0.25
_LEAST_SECONDS = 0.02
_MOST_SUBSETS = 2000


class Feasibility:
    def __init__(self, problem: Problem, seconds: float, solver: str = "auto") -> None:
        self.problem = problem
        self.clock = Clock(seconds)
        self.undecided = 0
        """How many answers so far were lost for lack of time."""
        self._solver = solver
        self._known: dict[frozenset[Limit], bool | None] = {}

    def holds(self, limits: Iterable[Limit]) -> bool:
        """Whether a plan was found that keeps these."""
        return self._ask(list(limits)) is True

    def clashes(self, limits: Iterable[Limit]) -> bool:
        """Whether it was proven that no plan keeps these."""
        return self._ask(list(limits)) is False

    def take_as_clashing(self, limits: Iterable[Limit]) -> None:
        self._known[frozenset(limits)] = False

    def clash_among(self, limits: Sequence[Limit], given: Sequence[Limit] = ()) -> list[Limit]:
        """Those of `limits` that leave no plan beside the `given` ones, with none to spare."""
        return irreducible(limits, lambda some: self.clashes([*given, *some]))

    def smaller_clash(self, limits: Sequence[Limit], than: Sequence[Limit]) -> list[Limit] | None:
        """The clash with the fewest members, if it has fewer and turns up in a quarter of the time left."""
        clock = self.clock.share(_SHARE_FOR_ONE)
        subsets = (some for size in range(1, len(than)) for some in combinations(limits, size))
        for some in islice(subsets, _MOST_SUBSETS):
            if not clock.left:
                break
            is_settled = any(found and known.issuperset(some) for known, found in self._known.items())
            if not is_settled and self.clashes(some):
                return list(some)
        return None

    def _ask(self, limits: list[Limit]) -> bool | None:
        key, seconds = frozenset(limits), self.clock.left * _SHARE_FOR_ONE
        if key not in self._known and seconds > _LEAST_SECONDS:
            trial = with_limits(self.problem, limits)
            self._known[key] = has_plan(trial, time_limit=seconds, solver=self._solver)
        self.undecided += self._known.get(key) is None
        return self._known.get(key)
