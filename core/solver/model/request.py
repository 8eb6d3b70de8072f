"""What one solve is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...problem.arrays import Floats


@dataclass(frozen=True)
class Targets:
    """Limits on a plan's real quantities: the ε-constraints of a frontier."""

    max_emissions: float | None = None
    """Expected tonnes in all, capped and uncapped."""
    min_score: float | None = None
    """The average green score, weighted by spend."""


@dataclass(frozen=True, eq=False)
class Request:
    """Minimise the sum of `weights[goal] · SENSE[goal] · goal`; with no weights, find any plan."""

    weights: Mapping[str, float]
    need: Floats
    """By product: the expected usable supply to reach. The paper's model ignores it."""
    targets: Targets = field(default_factory=Targets)
    ceiling: tuple[Mapping[str, float], float] | None = None
    """Other weights, and the most that their sum may be: for breaking ties."""

    fallback: Floats | None = None
    """Orders known to cover the need, where tight terms may leave a dive too little room to find others."""

    def involves(self, goal: str) -> bool:
        return bool(self.weights.get(goal) or (self.ceiling and self.ceiling[0].get(goal)))
