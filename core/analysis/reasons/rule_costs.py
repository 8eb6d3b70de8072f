"""Which rules bind, and what each one costs: the plan with it less the plan without it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ...data.text.words import counted, listing
from ...plan.limits import breaches
from ...plan.outcome import Outcome
from ...plan.plan import Plan
from ...problem.rules.rule import Rule
from ...solver.clock import OutOfTime
from .comparison import solved_outcome
from .difference import Difference
from .limits import Limit, limits_of, with_limits
from .offer_limits import OfferLimits
from .variants import DEFAULT_SECONDS, EXACT_GAP, VariantSolver

Verdict = Literal["Binds", "Does not bind", "Too close to tell", "Out of time"]

_NOISE = 1e-9
_MOST_PLACES = 3


@dataclass(frozen=True)
class RuleCost:
    limit: Limit
    verdict: Verdict
    difference: Difference = Difference()  # noqa: RUF009 - it is frozen
    """With the rule less without it; all 0 unless it binds."""
    otherwise: str = ""
    """How the plan would break it if it were off."""
    is_reached: bool = False
    """Whether a supplier's share stands right at it, as the Bids page then says."""

    def words(self, currency: str | None) -> str:
        match self.verdict:
            case "Binds":
                return f"With it the plan {self.difference.words(currency)}. {self.otherwise}"
            case "Does not bind" if self.is_reached:
                return (
                    "A supplier's share is right at this limit, but the plan would be no better without it."
                )
            case "Does not bind":
                return "The plan would be no better without it."
            case "Too close to tell":
                return f"It makes too little difference to measure. {self.otherwise}"
            case "Out of time":
                return "Time ran out before the plan without it was found."


def rule_costs(
    plan: Plan,
    *,
    time_limit: float = DEFAULT_SECONDS,
    on_progress: Callable[[tuple[int, int]], None] | None = None,
) -> list[RuleCost]:
    """One for each active rule, and for a hard cap. `on_progress` gets how many are done, of how many."""
    variants, limits = VariantSolver(plan, time_limit), limits_of(plan.problem)
    reached = OfferLimits(plan.problem, solved_outcome(plan)).rules_reached()
    costs: list[RuleCost] = []
    try:
        for limit in limits:
            costs.append(replace(_cost(variants, limit), is_reached=limit in reached))
            if on_progress:
                on_progress((len(costs), len(limits)))
    except OutOfTime:
        costs += [RuleCost(limit, "Out of time") for limit in limits[len(costs) :]]
    return costs


def rules_sentence(active: int, inactive: int, costs: Sequence[RuleCost] = ()) -> str:
    if not active:
        if inactive:
            return "No rule is switched on, so the plan is free of them."
        return "There are no rules yet. Add the policies that every plan must keep."
    kept = f"The plan keeps {counted(active, 'rule')}"
    binding = sum(cost.verdict == "Binds" for cost in costs)
    if binding:
        count = "it" if active == 1 else f"{binding} of them"
        return f"{kept}, and {count} {'binds' if binding == 1 else 'bind'}."
    if costs and all(cost.verdict == "Does not bind" for cost in costs):
        return f"{kept}, at no cost."
    return f"{kept}."


def _cost(variants: VariantSolver, limit: Limit) -> RuleCost:
    plan, problem, kept = variants.plan, variants.plan.problem, variants.baseline
    free = variants.best(with_limits(problem, (each for each in limits_of(problem) if each != limit)))
    if free is None or not (otherwise := _otherwise(plan, free, limit)):
        return RuleCost(limit, "Does not bind")
    # In the paper's model the scales move with the rules, so the plan without one can have the worse merit.
    gain = plan.merit(kept) - plan.merit(free)
    if (abs(gain) if problem.is_paper else gain) > variants.baseline_gap + _NOISE:
        return RuleCost(limit, "Binds", Difference.between(kept.summary, free.summary), otherwise)
    if variants.widest_gap <= EXACT_GAP:
        return RuleCost(limit, "Does not bind")
    return RuleCost(limit, "Too close to tell", otherwise=otherwise)


def _otherwise(plan: Plan, free: Outcome, limit: Limit) -> str:
    if isinstance(limit, Rule):
        ways = listing(limit.broken(plan.problem, free), _MOST_PLACES)
        return ways and f"Without it, {ways}."
    first = next(
        (each.text for each in breaches(plan.problem, free, plan.need) if each.limit == "hard cap"), ""
    )
    return first and f"Without it, {first[0].lower()}{first[1:]}"
