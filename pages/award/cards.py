"""The plan's figures, each against the one baseline."""

from collections.abc import Iterator

from core.analysis.footprints.coverage import coverage
from core.analysis.reasons.difference import Difference
from core.analysis.reasons.today import Saving
from core.data.text.numbers import tonnes
from core.plan.plan import Plan
from core.reports.findings.figures import COST, EMISSIONS, ON_TIME, SCORE, figures_for
from pages.shared.display import Card


def award_cards(plan: Plan, saving: Saving) -> Iterator[Card]:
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
