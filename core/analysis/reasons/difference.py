"""How one plan's figures differ from another's, in the buyer's units."""

from dataclasses import dataclass

from ...data.text.numbers import money, number, percent, tonnes
from ...data.text.words import listing
from ...plan.outcome import Summary

_LEAST_SCORE = 0.005
_LEAST_RATE = 0.0005
_NOTABLE_RATE, _NOTABLE_SCORE = 0.01, 0.05
_LEAST_TONNES = 0.0001
"""As a share of the plan's."""


@dataclass(frozen=True)
class Difference:
    """One plan less another. What is too small to show is 0."""

    cost: float = 0.0
    tonnes: float = 0.0
    score: float = 0.0
    fill_rate: float = 0.0
    on_time_rate: float = 0.0

    @classmethod
    def between(cls, one: Summary, other: Summary) -> "Difference":
        score = 0.0
        if one.average_score is not None and other.average_score is not None:
            score = one.average_score - other.average_score
        least_cost = max(0.005, 1e-9 * abs(one.expected_cost))
        return cls(
            _beyond(one.expected_cost - other.expected_cost, least_cost),
            _beyond(one.total_emissions - other.total_emissions, _LEAST_TONNES * one.total_emissions),
            _beyond(score, _LEAST_SCORE),
            _beyond(one.fill_rate - other.fill_rate, _LEAST_RATE),
            _beyond(one.on_time_rate - other.on_time_rate, _LEAST_RATE),
        )

    def effects(self) -> list[tuple[str, bool]]:
        """Each difference other than money as a phrase, and whether it is for the better."""
        found = []
        if self.tonnes:
            found.append((f"emits {tonnes(abs(self.tonnes))} {_more(self.tonnes)}", self.tonnes < 0))
        if abs(self.score) >= _NOTABLE_SCORE:
            way = "higher" if self.score > 0 else "lower"
            found.append((f"has a green score {number(abs(self.score), 2)} {way}", self.score > 0))
        rates = [(self.fill_rate, "of the demand")] if self.fill_rate else []
        if self.on_time_rate and (not rates or abs(self.on_time_rate - self.fill_rate) > _NOTABLE_RATE):
            rates.append((self.on_time_rate, "of the demand on time"))
        return found + [
            (f"meets {percent(abs(rate))} {_more(rate)} {what}", rate > 0) for rate, what in rates
        ]

    @property
    def price_a_tonne(self) -> float | None:
        """All of the extra cost, over the tonnes avoided. None unless it costs more and emits less."""
        return self.cost / -self.tonnes if self.cost > 0 > self.tonnes else None

    def words(self, currency: str | None) -> str:
        """To follow "the plan": "costs €200 more and emits 3 t less"."""
        cost = f"{money(abs(self.cost), currency, short=True)} {_more(self.cost)}"
        return listing([f"costs {cost if self.cost else 'the same'}", *(text for text, _ in self.effects())])


def _beyond(amount: float, least: float) -> float:
    return amount if abs(amount) > least else 0.0


def _more(amount: float) -> str:
    return "more" if amount > 0 else "less"
