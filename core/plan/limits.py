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
from .outcome import Breach, Outcome


def breaches(problem: Problem, outcome: Outcome, need: Floats | None = None) -> list[Breach]:
    """Every limit that the plan breaks. `need` is by product, where capacity has lowered it."""
    found = [
        *(Breach(term.name, text) for term in TERMS for text in term.broken(problem, outcome)),
        *_trucks(problem, outcome),
        *_service_level(problem, outcome, problem.economics.need if need is None else need),
        *_carbon(problem, outcome),
    ]
    for rule in problem.rules:
        sentence = rule.sentence(problem.settings.currency)
        found += [Breach(rule.kind, f"{sentence}, but {how}.", rule) for how in rule.broken(problem, outcome)]
    return found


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
    supplied = outcome.supply.sum(axis=1) @ problem.probability
    for product in np.flatnonzero(exceeds(need, supplied)):
        name = problem.products.names[product]
        text = (
            f"The orders for {name} leave {number(need[product] - supplied[product])} of the need uncovered."
        )
        yield Breach("service level", text)


def _carbon(problem: Problem, outcome: Outcome) -> Iterator[Breach]:
    carbon, allowances = problem.carbon, outcome.decisions.allowances
    if carbon.regime == "none":
        return
    emitted = carbon.settled(np.sum(list(outcome.capped.values()), axis=0)).max(axis=1)
    bought = 0.0 if carbon.regime == "hard cap" else allowances.bought
    put_aside = np.diff(allowances.banked, prepend=0.0) if carbon.banking else 0.0
    covered = carbon.granted + bought - allowances.sold - put_aside
    for t in np.flatnonzero(exceeds(emitted, covered)):
        when = "over the whole plan" if carbon.settled_once else f"in {period_phrase(problem.periods[t])}"
        yield Breach(
            "hard cap" if carbon.regime == "hard cap" else "allowances",
            f"Emissions {when} reach {tonnes(emitted[t])} in the worst "
            f"scenario, and only {tonnes(covered[t])} are allowed.",
        )
    if exceeds(allowances.sold.cumsum(), carbon.granted.cumsum() * carbon.sells).any():
        yield Breach("allowances", "More allowances are sold than have been granted.")
