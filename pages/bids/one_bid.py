"""One bid: its source, its cost beside its rivals, why it won or lost, and what it would take."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.analysis.bids.matrix import BidMatrix
from core.analysis.bids.sources import PriceSources
from core.analysis.reasons.award import Award
from core.analysis.reasons.break_even import BreakEven, break_even
from core.analysis.reasons.unit_cost import METHOD, UnitCosts
from core.analysis.reasons.variants import DEFAULT_SECONDS
from core.analysis.reasons.why_not import Switch, give_business
from core.plan.plan import Plan
from core.projects.cache import Slot
from core.reports.findings.landed_cost import parts_side_by_side, quote_words
from core.reports.findings.reasons import offer_finding
from pages.shared.answers import answer_button
from pages.shared.display import plain, side_by_side
from pages.shared.session import workspace
from pages.shared.tasks import computed

CHOSEN = "chosen bid"
"""In the session: its label and its offer."""
_AWARD: Slot[Award] = Slot("award by offer")
_SOURCES: Slot[PriceSources] = Slot("price sources")
_MOST_RIVALS = 5

Task = Callable[[], Switch | BreakEven]


def award_of(plan: Plan) -> Award:
    return workspace().cache.get(_AWARD, plan, partial(Award, plan))


def open_chosen_bid(matrix: BidMatrix, plan: Plan | None) -> None:
    problem, (label, offer) = matrix.problem, st.session_state.get(CHOSEN, ("", -1))
    if not 0 <= offer < len(problem.offers.product) or problem.offer_label(offer) != label:
        return

    def close() -> None:
        st.session_state.pop(CHOSEN, None)

    title = award_of(plan).result(offer) if plan and plan.outcome else label

    @st.dialog(plain(title), width="large", on_dismiss=close)
    def dialog() -> None:
        if plan and plan.outcome:
            show_bid(plan, offer)
        else:
            rivals = matrix.offer[problem.offers.product[offer]]
            _show_parts(matrix.costs, offer, rivals[rivals >= 0].tolist())

    dialog()


def show_bid(plan: Plan, offer: int) -> None:
    award = award_of(plan)
    st.markdown(plain(award.reason(offer)))
    _show_parts(award.costs, offer, [*award.winners(offer), *award.rivals(offer)])
    answers = _ask_questions(plan, award, offer)
    answer_button(offer_finding(award, offer, answers))


def _show_parts(costs: UnitCosts, offer: int, rivals: list[int]) -> None:
    space = workspace()
    shown = list(dict.fromkeys([offer, *rivals]))[:_MOST_RIVALS]
    table = parts_side_by_side(space.problem, costs, shown)
    side_by_side(table, marked=table.columns[0])
    sources = space.cache.get(_SOURCES, space.data_key, partial(PriceSources, space.dataset, space.problem))
    st.caption(
        plain(f"Quoted {quote_words(space.problem, costs.landed, offer)}. Source: {sources.words(offer)}."),
        help=METHOD,
    )


def _ask_questions(plan: Plan, award: Award, offer: int) -> list[str]:
    """Each takes another solve, and so waits for a click. Returns the answers so far."""
    questions, answers = _questions(plan, award, offer), []
    for column, (question, task) in zip(st.columns(len(questions) or 1), questions, strict=False):
        with column:
            answer = computed(
                question, task, key=offer, label="Solving", button=question, deadline=2 * DEFAULT_SECONDS
            )
            if answer:
                st.markdown(f"**{question}**  \n{plain(answer.text)}")
                answers.append(f"{question} {answer.text}")
    return answers


def _questions(plan: Plan, award: Award, offer: int) -> list[tuple[str, Task]]:
    """None for an offer that has it all, or that is plainly barred, whose reason says so."""
    if award.share[offer] == 1 or award.bar(offer):
        return []
    switch = partial(give_business, plan, offer)
    if award.units[offer]:
        return [("What if it got all that it can?", switch)]
    target = partial(break_even, plan, workspace().dataset, offer)
    questions: list[tuple[str, Task]] = [
        ("What if it got the business?", switch),
        ("At what price would it win?", partial(target, "price")),
    ]
    offers = plan.problem.offers
    if offers.emission[offer].any() or offers.upstream_emission[offer].any():
        questions.append(("At what emissions would it win?", partial(target, "emission")))
    return questions
