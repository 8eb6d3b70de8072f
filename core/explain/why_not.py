"""What giving a supplier the business would cost, or what bars it."""

from dataclasses import dataclass

from ..plan.plan import Plan
from ..problem.rules import Rule
from ..solver.clock import OutOfTime
from ..text.numbers import percent
from ..text.words import listing
from .award import Award
from .difference import Difference
from .limits import limit_sentence, limits_of, with_limits
from .resolving import DEFAULT_SECONDS, EXACT_GAP, Resolver
from .searching import first_that
from .trials import Trials
from .wording import product_of, supplier_of

OUT_OF_TIME = "Time ran out before the answer was found."


@dataclass(frozen=True)
class Switch:
    text: str
    share: float = 0.0
    """The most of the product that it can be given; 0 if it is barred, or if time ran out."""
    difference: Difference | None = None
    """The plan that gives it that share, less our plan."""


def give_business(plan: Plan, offer: int, *, time_limit: float = DEFAULT_SECONDS) -> Switch:
    """Gives it all of the product, or the largest whole percentage that the rules and its capacity allow."""
    problem, award = plan.problem, Award(plan)
    supplier, product = supplier_of(problem, offer), product_of(problem, offer)
    if bar := award.bar(offer):
        return Switch(f"{supplier} cannot be given any of {product}: {bar}.")
    trials, limits = Trials(problem, time_limit / 2), limits_of(problem)

    def owed(points: int) -> Rule:
        return Rule("min share", supplier, product, value=points / 100)

    # Step 1 is the whole of the business, and step 100 is 1 % of it.
    step = first_that(lambda step: trials.holds([*limits, owed(101 - step)]), 100)
    most = 0 if step is None else 101 - step
    obstacle = "" if most == 100 else _obstacle(trials, owed(most + 1))
    if not most:
        barred = f"{supplier} cannot be given even 1 % of {product}, because of {obstacle}."
        return Switch(barred if obstacle else OUT_OF_TIME)
    more = [f"It cannot have more, because of {obstacle}."] if obstacle else []
    if most / 100 <= award.share[offer]:
        return Switch(
            " ".join([f"{supplier} already has as much of {product} as it can.", *more]), most / 100
        )
    resolver = Resolver(plan, time_limit - trials.clock.elapsed)
    ours = resolver.baseline
    try:
        theirs = resolver.best(with_limits(problem, [*limits, owed(most)]))
    except OutOfTime:
        theirs = None
    if theirs is None:
        return Switch(OUT_OF_TIME)
    if not theirs.decisions.orders[offer].any():
        return Switch(f"The plan would rather buy none of {product} than buy it from {supplier}.")
    difference = Difference.between(theirs.summary, ours.summary)
    given = f"If {supplier} gets {'all' if most == 100 else percent(most / 100)} of {product}"
    sentences = [f"{given}, the plan {difference.words(problem.settings.currency)}.", *more]
    if resolver.widest_gap > EXACT_GAP and plan.merit(theirs) - plan.merit(ours) <= resolver.widest_gap:
        sentences.append("By your priorities that is about as good as our plan, so the figures are rough.")
    return Switch(" ".join(sentences), most / 100, difference)


def _obstacle(trials: Trials, owed: Rule) -> str:
    """Empty if it could not be proven in time."""
    limits = limits_of(trials.problem)
    if not trials.clashes([*limits, owed]):
        return ""
    members = trials.clash_among(limits, given=[owed])
    if not members:
        return "the quantity that it can deliver in time"
    quoted = listing(f"“{limit_sentence(trials.problem, member)}”" for member in members)
    return f"the rule {quoted}" if len(members) == 1 else f"the rules {quoted} together"
