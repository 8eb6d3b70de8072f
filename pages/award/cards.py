"""The plan's figures, each against the one baseline."""

from collections.abc import Callable, Iterator

import numpy as np

from core.analysis.footprints.coverage import coverage
from core.analysis.reasons.difference import Difference
from core.analysis.reasons.today import Saving
from core.data.text.numbers import money, number, tonnes
from core.plan.outcome import Outcome
from core.plan.plan import Plan
from core.reports.findings.figures import COST, EMISSIONS, ON_TIME, SCORE, figures_for
from pages.shared.display import Card

_MOST_CARDS = 5


def award_cards(plan: Plan, saving: Saving) -> list[Card]:
    """The main figures, and as many lesser ones as there is room for."""
    main = list(_main_figures(plan, saving))
    return main + list(_lesser_figures(plan, saving))[: _MOST_CARDS - len(main)]


def _lesser_figures(plan: Plan, saving: Saving) -> Iterator[Card]:
    problem, given = plan.problem, saving.as_given
    currency, has_today = problem.settings.currency, problem.current_orders is not None

    def card(label: str, write: Callable[[Outcome], str]) -> Card:
        return Card(label, write(given.ours), f"today {write(given.theirs)}" if has_today else "")

    if problem.border:
        yield card("Border charge", lambda each: money(each.border_charge.sum(), currency, short=True))
    yield card(
        "Suppliers", lambda each: str(len(set(problem.offers.supplier[each.decisions.orders.any(axis=1)])))
    )
    if len(problem.periods) > 1:
        yield card("Orders", lambda each: number(int(np.count_nonzero(each.decisions.orders))))


def _main_figures(plan: Plan, saving: Saving) -> Iterator[Card]:
    problem, like = plan.problem, saving.like_for_like
    summary, currency = like.ours.summary, problem.settings.currency
    difference = Difference.between(summary, like.theirs.summary)
    baseline = "today" if problem.current_orders is not None else "lowest quotes"
    basis = f"The change is against {saving.name}{', like for like' if saving.is_scaled else ''}."
    for figure in figures_for(problem):
        if figure is ON_TIME or figure.read(summary) is None:
            continue
        label, help, change = figure.label, f"{figure.help} {basis}", figure.change(difference)
        if figure is EMISSIONS and not (covered := coverage(problem, plan.outcome)).is_complete:
            label += " (incomplete)" if covered.missing else " (estimate)"
            help += f" {covered.sentence}"
        yield Card(
            label,
            figure.text(summary, currency, short=figure is COST) + (" of 10" if figure is SCORE else ""),
            f"{figure.change_text(difference, currency)} on {baseline}" if change else f"same as {baseline}",
            "neutral" if not change else "good" if (change > 0) == figure.more_is_better else "bad",
            help,
        )
        if figure is EMISSIONS:
            yield from _charged_part(plan)


def _charged_part(plan: Plan) -> Iterator[Card]:
    """Where a cap or a tax covers only some of the tonnes, the two figures must stand together."""
    carbon, summary = plan.problem.carbon, plan.summary
    if (
        summary
        and carbon.regime != "none"
        and tonnes(summary.capped_emissions) != tonnes(summary.total_emissions)
    ):
        is_tax = carbon.regime == "tax"
        yield Card(
            "Of which taxed" if is_tax else "Of which capped",
            tonnes(summary.capped_emissions),
            "our own tonnes" if is_tax else f"the cap is {tonnes(carbon.cap.sum())}",
        )
