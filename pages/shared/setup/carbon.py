"""The carbon set-up: footprints, what counts, the cap and the price, saved together."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

import streamlit as st

from core.analysis.footprints.coverage import coverage
from core.analysis.setup.carbon import (
    USUAL_CUT,
    USUAL_EMISSION_SWING,
    CarbonAnswers,
    as_cap,
    cap_basis,
    even_orders,
    price_in_force,
    proposed_price,
    with_carbon,
)
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.data.text.numbers import money, money_symbol, tonnes
from core.data.text.words import listing
from core.plan.outcome import Outcome
from core.plan.priorities import willingness_to_pay
from core.problem.problem import Problem
from core.reports.findings.carbon import bill_in_a_line
from core.reports.findings.settings import CHOICE_TITLES
from core.solver.pricing import price_again, price_orders, price_today
from pages.shared.display import plain
from pages.shared.moves.reference import plan_at_hand
from pages.shared.session import workspace
from pages.shared.setup.checks import CAP_BASIS
from pages.shared.setup.footprint_table import UNSAVED_FOOTPRINTS, edit_footprints, problem_of
from pages.shared.setup.opening import close_setup, finish_setup
from pages.shared.setup.risk import percent_box

_COVERS = CHOICE_TITLES["cap_covers"]
_TONNES = "Tonnes"
_Basis = Callable[[Problem], Outcome]
"""Prices the orders that a cut is measured from."""


@st.dialog("Set up carbon", width="large", on_dismiss=close_setup)
def carbon_setup() -> None:
    st.caption("Check the footprints that we propose. A weight and a material give the better estimate.")
    dataset = edit_footprints("footprints of the set-up", rows_shown=4)
    try:
        if dataset is not None:
            _ask_and_save(dataset)
    except InputError as error:
        st.error(plain(error))


def ask_price(problem: Problem, help: str) -> float | None:
    label = f"Price of a tonne ({plain(money_symbol(problem.settings.currency).strip() or 'your currency')})"
    return st.number_input(label, 0.0, None, proposed_price(problem), 5.0, "%g", help=help)


def _ask_and_save(dataset: Dataset) -> None:
    space = workspace()
    problem = problem_of(dataset).with_settings(space.case.changes)
    if not problem.economics.has_emissions:
        st.info("No product has a footprint yet. Give at least one a sector, or a weight and a material.")
        return
    covered = coverage(problem)
    (st.warning if covered.missing else st.caption)(plain(covered.split))
    answers = _ask_what_counts(problem, has_estimates=not covered.is_complete)
    if answers is None:
        st.info("Give the price of a tonne.")
        return
    counting = problem.with_settings(answers.settings(problem) | {"regime": "none"})
    if not counting.economics.has_capped_emissions:
        st.info("None of these emissions are your own, so nothing would count. Count your suppliers' too.")
        return
    bases, chosen = _bases(), _TONNES
    if problem.settings.regime != "tax":
        answers, chosen = _ask_cap(counting, answers, bases)
    settings = answers.settings(problem)
    after, name = problem.with_settings(settings), chosen if chosen in bases else next(iter(bases))
    outcome = bases[name](after)
    st.markdown(plain(f"For {name}: {bill_in_a_line(after, outcome)}"))
    _say_what_else_changes(after, answers)
    if st.button("Save", type="primary"):
        values: dict[str, object] = {UNSAVED_FOOTPRINTS: None}
        if answers.cap is not None:
            is_cut = chosen in bases
            values[CAP_BASIS] = cap_basis(after, outcome.decisions, answers.cap) if is_cut else None
        if (edited := with_carbon(dataset, problem, answers)) != space.dataset or settings:
            space.edit(edited, change="Set up carbon", settings=settings, values=values)
        finish_setup()


def _ask_what_counts(problem: Problem, has_estimates: bool) -> CarbonAnswers | None:
    """None while there is no price."""
    before, settings = workspace().problem, problem.settings
    is_first = not (before.carbon.quotes.has_scheme and before.economics.has_capped_emissions)
    proposed = "all" if is_first and problem.offers.upstream_emission.any() else settings.cap_covers
    swing = settings.emission_swing
    with st.container(horizontal=True, vertical_alignment="top"):
        chosen = st.selectbox(
            "What counts",
            list(_COVERS),
            list(_COVERS).index(proposed),
            _COVERS.__getitem__,
            help="A firm's own carbon budget counts its suppliers too. A legal scheme counts only your own.",
        )
        if problem.takes_swings and has_estimates:
            help = "Caution on carbon swings (λ₂) then favours suppliers who give their own figures."
            usual = USUAL_EMISSION_SWING if is_first else 0.0
            swing = percent_box("Estimates may be off by (%)", swing or usual, help)
        price = ask_price(before, "What an allowance or offset costs you, or your firm's own price.")
    if price is None:
        return None
    covers: Literal["own", "all"] = "all" if chosen == "all" else "own"
    return CarbonAnswers(
        covers,
        price=None if price == price_in_force(before) else price,
        swing=None if swing == settings.emission_swing else swing,
    )


def _ask_cap(problem: Problem, answers: CarbonAnswers, bases: dict[str, _Basis]) -> tuple[CarbonAnswers, str]:
    """Also gives the way that was chosen: the name of a basis, or tonnes."""
    before = workspace().problem
    quoted = float(before.carbon.quotes.cap.sum())
    given = float(f"{quoted * (1 + before.settings.cap_change):.10g}") if quoted > 0 else None
    counted = {name: basis(problem).summary.capped_emissions for name, basis in bases.items()}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        way = st.radio(
            "The cap for the whole plan",
            (*bases, _TONNES),
            0 if given is None else len(bases),
            lambda way: f"A cut from the {tonnes(counted[way])} of {way}" if way in bases else way,
            key="way of the cap",
            horizontal=True,
        )
        if way in bases:
            return replace(answers, cap=as_cap(counted[way]), cut=percent_box("Cut (%)", USUAL_CUT)), way
        rounded = float(f"{next(iter(counted.values())):.3g}")
        typed = st.number_input("Cap (t)", 0.0, None, rounded if given is None else given, format="%.10g")
    return replace(answers, cap=None if typed == given else typed), way


def _bases() -> dict[str, _Basis]:
    """By name, the plan on the screen first."""
    space = workspace()
    bases: dict[str, _Basis] = {}
    plan = space.adopted.plan if space.adopted else plan_at_hand(space.case)
    if plan and (outcome := plan.outcome):
        bases["this plan"] = lambda problem: price_again(problem, outcome.decisions)
    if space.problem.current_orders is not None:
        bases["today's orders"] = price_today
    return bases or {"an even split": lambda problem: price_orders(problem, even_orders(problem))}


def _say_what_else_changes(problem: Problem, answers: CarbonAnswers) -> None:
    space = workspace()
    given = {"Carbon": answers.cap, "Market": answers.price}
    if tables := [name for name, each in given.items() if each is not None and space.dataset.rows(name)]:
        st.caption(f"These answers take the place of the figures in {listing(tables)}.")
    if not space.problem.economics.has_emissions and (pays := willingness_to_pay(problem).per_tonne):
        worth = plain(money(pays, problem.settings.currency))
        st.caption(f"Besides the price, your priority of carbon will pay up to {worth} to avoid a tonne.")
