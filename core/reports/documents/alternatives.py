"""What else could have been done, and why it is not recommended."""

from collections.abc import Iterator
from typing import NamedTuple

from ...analysis.reasons.comparison import compare
from ...analysis.reasons.costs import expected_costs
from ...analysis.reasons.difference import Difference
from ...analysis.reasons.today import against_today, lowest_quote_orders
from ...analysis.studies.choices import priorities_of, three_choices
from ...data.text.numbers import money
from ...data.text.words import counted, listing
from ...plan.outcome import Breach, Outcome
from ...plan.plan import Plan
from ...problem.problem import Problem
from ...problem.rules.kinds.exclude import Exclude
from ...problem.rules.kinds.whole_lots import WholeLots
from ...problem.sums import by_supplier
from ...problem.terms.catalog import TERMS
from ...solver.two_step import solve
from ..findings.plan import outcome_of

SECONDS_FOR_ONE = 15.0


class Alternative(NamedTuple):
    name: str
    cost: float | None
    """None where there is no such plan, as for the tonnes."""
    tonnes: float | None
    why_not: str


def alternatives(plan: Plan, *, by_hand: bool = False, may_solve: bool = True) -> tuple[Alternative, ...]:
    """Those that come to the same as the plan are left out."""
    found = [*_at_hand(plan, by_hand), *(_solved(plan, by_hand) if may_solve else ())]
    return tuple(filter(None, found))


def _at_hand(plan: Plan, by_hand: bool) -> Iterator[Alternative | None]:
    problem, baseline = plan.problem, against_today(plan)
    if problem.current_orders is not None:
        name = "Today's orders, like for like" if baseline.is_scaled else "Today's orders"
        yield _weighed(
            plan, name, baseline.like_for_like.theirs, by_hand, _broken(problem, baseline.broken_limits)
        )
        lowest = compare(plan, lowest_quote_orders(problem))
        yield _weighed(
            plan,
            "The lowest quote on each line",
            lowest.theirs,
            by_hand,
            _broken(problem, lowest.broken_limits),
        )
    else:
        lowest = baseline.like_for_like
        name = "The lowest quote on each line"
        yield _weighed(plan, name, lowest.theirs, by_hand, _broken(problem, baseline.broken_limits))


def _solved(plan: Plan, by_hand: bool) -> Iterator[Alternative | None]:
    for name, problem in _variants(plan, by_hand):
        other = solve(problem, time_limit=SECONDS_FOR_ONE)
        if other.outcome:
            name += "" if other.status == "optimal" else " (best found in the time)"
            yield _weighed(plan, name, other.outcome, by_hand)
        else:
            why = (
                "No such plan keeps every limit."
                if other.status == "infeasible"
                else "None was found in time."
            )
            yield Alternative(name, None, None, why)


def _variants(plan: Plan, by_hand: bool) -> Iterator[tuple[str, Problem]]:
    problem = plan.problem
    if by_hand:
        yield "The plan that was worked out", problem
    choices = three_choices(problem)
    for name in ("Cheapest", "Greenest") if choices else ():
        if choices[name] != priorities_of(problem.settings):
            yield f"The {name.lower()} plan", problem.with_settings(choices[name])
    if problem.products.lots and WholeLots() not in problem.rules:
        yield "One supplier for each lot", problem.with_rules((*problem.rules, WholeLots()))
    spend = by_supplier(problem, outcome_of(plan).spend.sum(axis=1)) * ~problem.suppliers.internal
    if len(spend) > 1 and spend.any():
        largest = problem.suppliers.names[int(spend.argmax())]
        yield f"Without {largest}", problem.with_rules((*problem.rules, Exclude(supplier=largest)))


def _broken(problem: Problem, broken_limits: list[list[Breach]]) -> str:
    """Buying too little shows in the demand that is met."""
    currency = problem.settings.currency
    broken = [each for ways in broken_limits for each in ways if each.limit != "service level"]
    rules = list(dict.fromkeys(each.rule for each in broken if each.rule))
    terms = {term.name for term in TERMS}
    limits = dict.fromkeys(
        "the suppliers' terms"
        if each.limit in terms
        else f"the limit on {each.limit.replace('hard cap', 'carbon')}"
        for each in broken
        if not each.rule
    )
    ours = f"a rule ({rules[0].sentence(currency)})" if len(rules) == 1 else counted(len(rules), "rule")
    return listing([*([ours] if rules else []), *limits])


def _weighed(plan: Plan, name: str, theirs: Outcome, by_hand: bool, broken: str = "") -> Alternative | None:
    problem, ours = plan.problem, outcome_of(plan)
    difference = Difference.between(theirs.summary, ours.summary)
    if difference == Difference():
        return None
    losses = [text for text, is_better in difference.effects() if not is_better]
    faults = [
        *([f"breaks {broken}"] if broken else []),
        *([_dearer(problem, theirs, ours)] if difference.cost > 0 else []),
        *losses,
    ]
    if faults:
        why = (
            f"It {listing(faults)}"
            if len(faults) == 1 or not broken
            else f"It {faults[0]}. It also {listing(faults[1:])}"
        )
        if each := difference.price_a_tonne:
            why += f". Each tonne avoided costs {money(round(each), problem.settings.currency)}"
    elif by_hand:
        why = "The buyer preferred another plan"
    elif len(problem.scenarios) > 1:
        why = "It guards less against shortages and swings"
    else:
        why = "The difference is within the tolerance of the search"
    return Alternative(name, theirs.summary.expected_cost, theirs.summary.total_emissions, f"{why}.")


def _dearer(problem: Problem, theirs: Outcome, ours: Outcome) -> str:
    other, own = (expected_costs(problem, each) for each in (theirs, ours))
    part = max(other, key=lambda name: other[name] - own.get(name, 0.0))
    return "earns less in rebates" if part == "Rebates" else f"costs more in {part.lower()}"
