"""Rechecks every limit on a plan's own figures, without the solver."""

from collections.abc import Iterator

import numpy as np

from ..data.text.numbers import number, tonnes
from ..data.text.periods import period_phrase
from ..problem.arrays import Floats
from ..problem.problem import Problem
from ..problem.sums import exceeds
from ..problem.terms.catalog import TERMS
from ..problem.terms.term import delivery_words
from .evaluate import usable_supply
from .outcome import Breach, Outcome


def breaches(problem: Problem, outcome: Outcome, need: Floats | None = None) -> list[Breach]:
    """Every limit that the plan breaks. `need` is by product, where capacity has lowered it."""
    found = [
        *(Breach(term.name, text) for term in TERMS for text in term.broken(problem, outcome)),
        *_following(problem, outcome),
        *_trucks(problem, outcome),
        *_service_level(problem, outcome, problem.economics.need if need is None else need),
        *_carbon(problem, outcome),
    ]
    for rule in problem.rules:
        sentence = rule.sentence(problem.settings.currency)
        found += [Breach(rule.kind, f"{sentence}, but {how}.", rule) for how in rule.broken(problem, outcome)]
    return found


def _following(problem: Problem, outcome: Outcome) -> Iterator[Breach]:
    decisions = outcome.decisions
    if problem.following and decisions.following is not None:
        allowed = decisions.orders * ~problem.following.is_firm
        if (exceeds(decisions.following, allowed) | (decisions.following < 0)).any():
            yield Breach(
                "firm periods", "An order follows demand although it is firm, or by more than its size."
            )


def _trucks(problem: Problem, outcome: Outcome) -> Iterator[Breach]:
    trucks = outcome.decisions.trucks
    room = (trucks * problem.trucks.capacity).sum(axis=2)
    for j, t in np.argwhere(exceeds(outcome.load, room) & problem.trucks.needed[:, None]):
        text = f"is a load of {number(outcome.load[j, t])}, and its trucks carry {number(room[j, t])}"
        yield Breach("trucks", f"{delivery_words(problem, j, t)} {text}.")
    if problem.is_paper:
        for j, t in np.argwhere(trucks.sum(axis=2) > 1):
            text = "takes more than the one truck of the paper's model"
            yield Breach("trucks", f"{delivery_words(problem, j, t)} {text}.")


def _service_level(problem: Problem, outcome: Outcome, need: Floats) -> Iterator[Breach]:
    if problem.is_paper:
        return
    supplied = usable_supply(problem, outcome.decisions.orders).sum(axis=1) @ problem.probability
    for product in np.flatnonzero(exceeds(need, supplied)):
        name = problem.products.names[product]
        text = (
            f"The orders for {name} leave {number(need[product] - supplied[product])} of the need uncovered."
        )
        yield Breach("service level", text)


def _carbon(problem: Problem, outcome: Outcome) -> Iterator[Breach]:
    carbon, allowances = problem.carbon, outcome.decisions.allowances_by_scenario
    if carbon.regime == "none":
        return
    emitted, granted = carbon.settled(np.sum(list(outcome.capped.values()), axis=0)), carbon.granted[:, None]
    bought = 0.0 if carbon.regime == "hard cap" else allowances.bought
    put_aside = np.diff(allowances.banked, axis=0, prepend=0.0) if carbon.banking else 0.0
    covered = np.broadcast_to(granted + bought - allowances.sold - put_aside, emitted.shape)
    for t in np.flatnonzero(exceeds(emitted, covered).any(axis=1)):
        when = "over the whole plan" if carbon.settled_once else f"in {period_phrase(problem.periods[t])}"
        worst = (emitted - covered)[t].argmax()
        yield Breach(
            "hard cap" if carbon.regime == "hard cap" else "allowances",
            f"Emissions {when} reach {tonnes(emitted[t, worst])} in the worst "
            f"scenario, and only {tonnes(covered[t, worst])} are allowed.",
        )
    if exceeds(allowances.sold.cumsum(axis=0), granted.cumsum(axis=0) * carbon.sells).any():
        yield Breach("allowances", "More allowances are sold than have been granted.")
