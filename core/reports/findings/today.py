"""This plan beside today's orders, and beside a manager's changes to it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...analysis.reasons import names
from ...analysis.reasons.comparison import Comparison
from ...analysis.reasons.costs import expected_costs
from ...analysis.reasons.difference import Difference
from ...analysis.reasons.today import against_today
from ...data.text.columns import marked, with_total
from ...data.text.words import counted, listing
from ...plan.outcome import Breach
from ...plan.plan import Plan
from ...problem.arrays import Floats
from ...problem.sums import by_product, by_supplier
from ..charts.reasons import saving_chart
from .figures import change_table
from .finding import Chart, Finding
from .headline import footprint_caveat
from .saving import saving_caveats, saving_headline

OURS = names.as_heading(names.THIS_PLAN)
SIDE_BY_SIDE, AS_THEY_STAND, BROKEN = "Side by side", "As they stand", "Limits broken"
_MOST_WAYS = 3
_DEFINITIONS = {
    names.TODAY: "Today's orders are those in the Current plan sheet, priced just as this plan is.",
    names.LOWEST_QUOTES: "There is no Current plan sheet, so the comparison is with the lowest quotes: each "
    "period's demand bought at the lowest price, whatever the capacities, packs and rules.",
}
_PAID = (
    "Today's orders cost the price paid today, delivered and duty paid, with their suppliers' payment terms "
    "and carbon charges."
)
_LIKE_FOR_LIKE = (
    "Like for like, they keep their suppliers and timing, but each product is scaled to the usable units "
    "that this plan buys. The rest of the difference comes from buying more or less."
)


def today_finding(plan: Plan) -> Finding:
    saving = against_today(plan)
    like, given = saving.like_for_like, names.as_heading(saving.name)
    theirs = f"{given}, like for like" if saving.is_scaled else given
    tables = {SIDE_BY_SIDE: _figures_table(like, theirs)}
    if differs := bool(like.savings_by_cost()):
        tables |= _savings_tables(like, theirs)
    if saving.is_scaled:
        tables[AS_THEY_STAND] = _figures_table(saving.as_given, given)
    if saving.broken_limits:
        tables[BROKEN] = _breaches_table(saving.broken_limits)
    return Finding(
        "Against today",
        saving_headline(saving),
        saving_caveats(saving),
        [Chart("Where the difference comes from", saving_chart(saving))] if differs else [],
        tables,
        [
            _PAID if saving.has_prices_paid else _DEFINITIONS[saving.name],
            *([_LIKE_FOR_LIKE] if saving.is_scaled else []),
            *footprint_caveat(plan),
        ],
    )


def by_hand_finding(comparison: Comparison, edits: Sequence[str]) -> Finding:
    """A manager's version of the orders. Its differences are from our plan."""
    ours, theirs = comparison.ours.summary, comparison.theirs.summary
    difference = Difference.between(theirs, ours)
    cost = Difference(difference.cost).words(comparison.problem.settings.currency)
    verdict = (
        f"With these changes the plan {listing([cost, *(text for text, _ in difference.effects()[:1])])}."
    )
    figures = change_table(comparison.problem, ours, theirs, (OURS, "With the changes"))
    found = {SIDE_BY_SIDE: figures.reset_index(names="Figure")}
    if comparison.broken:
        verdict += f" It breaks {counted(len(comparison.broken_limits), 'limit')}."
        found[BROKEN] = _breaches_table(comparison.broken_limits)
    return Finding("Changes by hand", verdict, [f"{edit}." for edit in edits], tables=found)


def _figures_table(comparison: Comparison, theirs: str) -> pd.DataFrame:
    both = comparison.theirs.summary, comparison.ours.summary
    return change_table(comparison.problem, *both, (theirs, OURS)).reset_index(names="Figure")


def _savings_tables(comparison: Comparison, theirs: str) -> dict[str, pd.DataFrame]:
    """The first adds up to the whole saving, and the others to the saving on purchases."""
    problem = comparison.problem

    def table(heading: str, rows: Sequence[str], other: Floats, ours: Floats) -> pd.DataFrame:
        frame = pd.DataFrame({heading: rows, theirs: other, OURS: ours, "Saving": other - ours})
        frame = frame[(other != 0) | (ours != 0)].sort_values(
            "Saving", key=abs, ascending=False, kind="stable"
        )
        return marked(
            with_total(frame, theirs, OURS, "Saving"), problem.settings.currency, (theirs, OURS, "Saving")
        )

    both = (comparison.theirs, comparison.ours)
    costs = [np.array(list(expected_costs(problem, each).values())) for each in both]
    spend = [each.spend.sum(axis=1) for each in both]
    return {
        "By kind of cost": table("Cost", list(comparison.ours.costs), *costs),
        "Purchases by product": table(
            "Product", problem.products.names, *(by_product(problem, s) for s in spend)
        ),
        "Purchases by supplier": table(
            "Supplier", problem.suppliers.names, *(by_supplier(problem, s) for s in spend)
        ),
    }


def _breaches_table(limits: Sequence[Sequence[Breach]]) -> pd.DataFrame:
    """A row for each limit, so that their count is the one in the sentence."""
    rows = []
    for ways in limits:
        texts = [breach.text for breach in ways[:_MOST_WAYS]]
        texts += [f"And {len(ways) - _MOST_WAYS:,} more."] if len(ways) > _MOST_WAYS else []
        rows.append((ways[0].limit.capitalize(), " ".join(texts)))
    return pd.DataFrame(rows, columns=["Limit", "How it is broken"])
