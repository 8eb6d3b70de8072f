"""What giving a supplier the business would cost, or what bars it."""

from dataclasses import dataclass

from ...data.text.numbers import percent
from ...data.text.words import listing
from ...plan.plan import Plan
from ...problem.rules.kinds.min_share import MinShare
from ...problem.rules.rule import Rule
from ...solver.clock import OutOfTime
from .award import Award
from .bisection import first_that
from .difference import Difference
from .feasibility import Feasibility
from .limits import limit_sentence, limits_of, with_limits
from .variants import DEFAULT_SECONDS, EXACT_GAP, VariantSolver
from .wording import item_of, supplier_of

OUT_OF_TIME = "Time ran out before the answer was found."


@dataclass(frozen=True)
class Switch:
    text: str
    share: float = 0.0
    """The most of the product that it can be given; 0 if it is barred, or if time ran out."""
    difference: Difference | None = None
    """The plan that gives it that share, less our plan."""


def give_business(plan: Plan, offer: int, *, time_limit: float = DEFAULT_SECONDS) -> Switch:
    """Gives it all of the item, at every site, or the largest whole percentage that is possible."""
    problem, award = plan.problem, Award(plan)
    line, item = problem.offers.product[offer], problem.products.item_of[problem.offers.product]
    supplier, product, same_item = supplier_of(problem, offer), item_of(problem, line), item == item[offer]
    its = same_item & (problem.offers.supplier == problem.offers.supplier[offer])
    if bar := award.bar(offer):
        return Switch(f"{supplier} cannot be given any of {product}: {bar}.")
    feasibility, limits = Feasibility(problem, time_limit / 2), limits_of(problem)

    def owed(points: int) -> Rule:
        return MinShare(supplier, problem.products.item[line], value=points / 100)

    # Step 1 is the whole of the business, and step 100 is 1 % of it.
    step = first_that(lambda step: feasibility.holds([*limits, owed(101 - step)]), 100)
    most = 0 if step is None else 101 - step
    obstacle = "" if most == 100 else _obstacle(feasibility, owed(most + 1))
    if not most:
        barred = f"{supplier} cannot be given even 1 % of {product}, because of {obstacle}."
        return Switch(barred if obstacle else OUT_OF_TIME)
    more = [f"It cannot have more, because of {obstacle}."] if obstacle else []
    if most / 100 * award.units[same_item].sum() <= award.units[its].sum() > 0:
        return Switch(
            " ".join([f"{supplier} already has as much of {product} as it can.", *more]), most / 100
        )
    variants = VariantSolver(plan, time_limit - feasibility.clock.elapsed)
    ours = variants.baseline
    try:
        theirs = variants.best(with_limits(problem, [*limits, owed(most)]))
    except OutOfTime:
        theirs = None
    if theirs is None:
        return Switch(OUT_OF_TIME)
    if not theirs.decisions.orders[its].any():
        return Switch(f"The plan would rather buy none of {product} than buy it from {supplier}.")
    difference = Difference.between(theirs.summary, ours.summary)
    given = f"If {supplier} gets {'all' if most == 100 else percent(most / 100)} of {product}"
    sentences = [f"{given}, the plan {difference.words(problem.settings.currency)}.", *more]
    if variants.widest_gap > EXACT_GAP and plan.merit(theirs) - plan.merit(ours) <= variants.widest_gap:
        sentences.append("By your priorities that is about as good as our plan, so the figures are rough.")
    return Switch(" ".join(sentences), most / 100, difference)


def _obstacle(feasibility: Feasibility, owed: Rule) -> str:
    """Empty if it could not be proven in time."""
    limits = limits_of(feasibility.problem)
    if not feasibility.clashes([*limits, owed]):
        return ""
    members = feasibility.clash_among(limits, given=[owed])
    if not members:
        return "its own terms, such as what it has and can deliver in time"
    quoted = listing(f"“{limit_sentence(feasibility.problem, member)}”" for member in members)
    return f"the rule {quoted}" if len(members) == 1 else f"the rules {quoted} together"
