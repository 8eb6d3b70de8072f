"""What a bidder is told for its next round. None of it holds a rival's name or price."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, get_args

from ...data.text.numbers import percent
from ...plan.plan import Plan
from ...solver.clock import OutOfTime
from ..reasons.award import Award, bids_of
from ..reasons.variants import VariantSolver
from ..reasons.winning_price import Quote, winning_price, winning_together

Kind = Literal["none", "rank", "traffic light", "winning price"]
KINDS: tuple[Kind, ...] = get_args(Kind)
DEFAULT_SECONDS = 60.0
LEADING, UNUSABLE, NO_FIGURE = "Wins an order as it is", "Cannot be used", "No figure"

_AMBER = 0.05
_MOST_SINGLY = 40
_SOLVES_FOR_ONE = 5
_BASIS = "by what each offer costs us in all. It is no promise of an award."


@dataclass(frozen=True)
class Feedback:
    by_offer: dict[int, str | float]
    """A price is in the bid's currency, for the buyer's unit."""
    note: str = ""
    """For the bidder: how to read it."""


def feedback(plan: Plan, supplier: str, kind: Kind, time_limit: float = DEFAULT_SECONDS) -> Feedback:
    """Only the winning price takes further solves."""
    if kind == "none":
        return Feedback({})
    award, problem = Award(plan), plan.problem
    offers = bids_of(problem, problem.suppliers.names.index(supplier)).tolist()
    found: dict[int, str | float] = dict.fromkeys(offers, UNUSABLE)
    usable = [offer for offer in offers if not award.bar(offer)]
    if kind == "rank":
        return Feedback(found | {offer: _rank(award, offer) for offer in usable}, f"The rank is {_BASIS}")
    if kind == "traffic light":
        note = f"Green is the best, amber is within {_AMBER * 100:g} % of it and red is further off, {_BASIS}"
        return Feedback(found | {offer: _light(award, offer) for offer in usable}, note)
    found |= {offer: LEADING if award.units[offer] else NO_FIGURE for offer in usable}
    losers = [
        each
        for each in usable
        if not award.units[each] and award.winners(each) and Quote(problem, each).steps
    ]
    is_singly = len(losers) <= 1 or len(losers) <= min(
        _MOST_SINGLY, time_limit / _SOLVES_FOR_ONE / (plan.seconds or 1e-3)
    )
    search = _winning_singly if is_singly else winning_together
    for offer, step in (search(award, VariantSolver(plan, time_limit), losers) if losers else {}).items():
        quote = Quote(problem, offer)
        if price := quote.at(step) / float(problem.offers.quoted_size[offer]):
            found[offer] = (
                price if quote.is_single else f"All its prices {percent(1 - quote.factor(step))} lower"
            )
    which = (
        "Each of these prices, with all others" if is_singly else "These prices together, with all other bids"
    )
    return Feedback(found, f"{which} unchanged, would have won an order. It is no promise of an award.")


def _winning_singly(award: Award, variants: VariantSolver, offers: list[int]) -> dict[int, int]:
    steps = {}
    with suppress(OutOfTime):
        for offer in offers:
            if found := winning_price(award, variants, offer):
                steps[offer] = found.step
    return steps


def _rivals_costs(award: Award, offer: int) -> list[float]:
    internal, supplier = award.problem.suppliers.internal, award.problem.offers.supplier
    rivals = (
        each
        for each in award.rivals(offer)
        if each == offer or not (internal[supplier[each]] or award.bar(each))
    )
    return [float(award.costs.weighed[each]) for each in rivals]


def _rank(award: Award, offer: int) -> str:
    """Without the number of bids, which would tell a sole bidder that it has no rival."""
    own = award.costs.weighed[offer]
    return f"Rank {1 + sum(cost < own * (1 - 1e-9) for cost in _rivals_costs(award, offer))}"


def _light(award: Award, offer: int) -> str:
    own, best = award.costs.weighed[offer], min(_rivals_costs(award, offer))
    return "Green" if own <= best * (1 + 1e-9) else "Amber" if own <= best * (1 + _AMBER) else "Red"
