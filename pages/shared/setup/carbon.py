"""The carbon set-up: footprints, what counts, the cap and the price, saved together."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import streamlit as st

from core.analysis.footprints.coverage import coverage
from core.analysis.setup.carbon import (
    USUAL_CUT,
    USUAL_EMISSION_SWING,
    CarbonAnswers,
    Counted,
    counted_tonnes,
    proposed_price,
    with_carbon,
)
from core.data.messages import InputError
from core.data.text.numbers import money, money_symbol, tonnes
from core.data.text.words import listing
from core.plan.priorities import willingness_to_pay
from core.problem.arrays import Floats
from core.problem.problem import Problem
from pages.shared.display import plain
from pages.shared.moves.reference import plan_at_hand
from pages.shared.session import workspace
from pages.shared.setup.footprint_table import UNSAVED_FOOTPRINTS, edit_footprints, problem_of
from pages.shared.setup.opening import close_setup, finish_setup
from pages.shared.setup.risk import percent_box

COVERS_TITLES: dict[str, str] = {"all": "Ours and our suppliers'", "own": "Only our own emissions"}
_CUT, _TONNES = "A cut from today's", "Tonnes"


@st.dialog("Set up carbon", width="large", on_dismiss=close_setup)
def carbon_setup() -> None:
    space = workspace()
    st.markdown(
        "**Footprints,** largest spend first. Check what we propose from the names. "
        "A weight and a material give the better estimate, and a sector needs nothing more."
    )
    dataset = edit_footprints("footprints of the set-up", rows_shown=5)
    if dataset is None:
        return
    try:
        answers = _ask(problem_of(dataset))
        if st.button("Save", type="primary", disabled=answers is None) and answers:
            space.edit(
                with_carbon(dataset, answers),
                change="Set up carbon",
                settings=answers.settings,
                values={UNSAVED_FOOTPRINTS: None},
            )
            finish_setup("pages/carbon/carbon.py")
    except InputError as error:
        st.error(plain(error))


def _ask(problem: Problem) -> CarbonAnswers | None:
    space, covered = workspace(), coverage(problem)
    settings = space.problem.settings
    if not problem.economics.has_emissions:
        st.info("No product has a footprint yet. Give at least one a sector, or a weight and a material.")
        return None
    (st.warning if covered.missing else st.caption)(plain(covered.sentence))
    is_first = settings.cap is None
    with st.container(horizontal=True, vertical_alignment="top"):
        covers = _ask_what_counts(problem, is_first)
        swing = settings.emission_swing
        if problem.takes_swings and not covered.is_complete:
            help = "Caution on carbon swings (λ₂) then favours suppliers who give their own figures."
            swing = percent_box("Estimates may be off by (%)", swing or USUAL_EMISSION_SWING, help)
        label = f"Price of a tonne ({plain(money_symbol(settings.currency).strip() or 'your currency')})"
        help = "What an allowance or offset costs you, or your firm's own price. Spare tonnes earn the same."
        price = st.number_input(label, 0.0, None, proposed_price(space.problem), 5.0, "%g", help=help)
    regime = "trade" if settings.regime == "none" else settings.regime
    answers = CarbonAnswers(covers, 0.0, 0.0, price or 0.0, swing, regime)
    counting = problem.with_settings({**space.case.changes, **answers.own_settings})
    orders, whose = _todays_orders()
    today = counted_tonnes(counting, orders)
    if not today.worst:
        st.info("None of these emissions are your own, so nothing would count. Count your suppliers' too.")
        return None
    cap, cut = _ask_cap(today, is_first)
    st.caption(plain(" ".join(_consequences(counting, today, whose, (cap or 0.0) * (1 - cut)))))
    return None if price is None or cap is None else replace(answers, cap=cap, cut=cut)


def _ask_what_counts(problem: Problem, is_first: bool) -> Literal["own", "all"]:
    proposed = "all" if is_first and problem.offers.upstream_emission.any() else None
    chosen = st.selectbox(
        "What counts against the cap",
        list(COVERS_TITLES),
        list(COVERS_TITLES).index(proposed or workspace().problem.settings.cap_covers),
        COVERS_TITLES.__getitem__,
        help="A firm's own carbon budget counts its suppliers too. A legal scheme counts only your own.",
    )
    return "all" if chosen == "all" else "own"


def _ask_cap(today: Counted, is_first: bool) -> tuple[float | None, float]:
    """The cap before any cut, and the cut."""
    in_force = workspace().problem
    given = float(in_force.carbon.cap.sum()) if in_force.carbon.cap.any() else None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        way = st.radio("The cap for the whole plan", (_CUT, _TONNES), int(bool(given)), horizontal=True)
        if way == _CUT:
            cap, cut = today.cap, percent_box("Cut (%)", USUAL_CUT if is_first else 0.0)
        else:
            typed = st.number_input(
                "Cap (t)", 0.0, None, given or float(f"{today.worst:.3g}"), format="%.10g"
            )
            cap, cut = typed, 0.0
    return cap, cut


def _consequences(problem: Problem, today: Counted, whose: str, cap: float) -> Iterator[str]:
    high = f", or {tonnes(today.worst)} in the high case, which the cap has to cover"
    yield f"{whose} emit {tonnes(today.expected)}{high if today.worst > today.expected * (1 + 1e-6) else ''}."
    yield f"The cap will be {tonnes(cap)}."
    space = workspace()
    if tables := [name for name in ("Carbon", "Market") if space.dataset.rows(name)]:
        yield f"These answers take the place of the figures in {listing(tables)}."
    if not space.problem.economics.has_emissions and (pays := willingness_to_pay(problem).per_tonne):
        worth = money(pays, problem.settings.currency)
        yield f"Besides the price, the panel's priority of carbon will pay up to {worth} to avoid a tonne."


def _todays_orders() -> tuple[Floats | None, str]:
    """What a cut is measured from, and its name."""
    space = workspace()
    if space.problem.current_orders is not None:
        return space.problem.current_orders, "Today's orders"
    if (plan := plan_at_hand(space.case)) and plan.outcome:
        return plan.outcome.decisions.orders, "The orders now planned"
    return None, "Orders at the typical footprints"
