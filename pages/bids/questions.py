"""The questions about one offer that take another solve, each answered on a click."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.analysis.reasons.award import Award
from core.analysis.reasons.break_even import BreakEven, break_even
from core.analysis.reasons.variants import DEFAULT_SECONDS
from core.analysis.reasons.why_not import Switch, give_business
from core.plan.plan import Plan
from pages.shared.display import heading, plain
from pages.shared.session import workspace
from pages.shared.tasks import computed

Task = Callable[[], Switch | BreakEven]


def ask_questions(plan: Plan, award: Award, offer: int) -> list[str]:
    """Returns the answers so far."""
    questions = _questions(plan, award, offer)
    if not questions:
        return []
    heading("What would it take?", "Each answer comes from solving the whole plan again.")
    cards = [
        column.container(border=True, height="stretch", gap="xxsmall")
        for column in st.columns(len(questions))
    ]
    for card, (question, _, _) in zip(cards, questions, strict=True):
        card.markdown(f"**{question}**")
    answers = []
    for card, (question, button, task) in zip(cards, questions, strict=True):
        with card:
            answer = computed(
                question, task, key=offer, label="Solving", button=button, deadline=2 * DEFAULT_SECONDS
            )
            if answer:
                st.markdown(plain(answer.text))
                answers.append(f"{question} {answer.text}")
    return answers


def _questions(plan: Plan, award: Award, offer: int) -> list[tuple[str, str, Task]]:
    """None for an offer that has it all, or that is plainly barred, whose reason says so."""
    if award.share[offer] == 1 or award.bar(offer):
        return []
    switch = partial(give_business, plan, offer)
    if award.units[offer]:
        return [("What if it got all that it can?", "Work out the cost", switch)]
    target = partial(break_even, plan, workspace().dataset, offer)
    questions: list[tuple[str, str, Task]] = [
        ("What if it got the business?", "Work out the cost", switch),
        ("At what price would it win?", "Find the price", partial(target, "price")),
    ]
    offers = plan.problem.offers
    if offers.emission[offer].any() or offers.upstream_emission[offer].any():
        questions.append(("At what emissions would it win?", "Find the figure", partial(target, "emission")))
    return questions
