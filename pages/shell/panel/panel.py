"""The what-if panel, which every page shares."""

from functools import partial

import streamlit as st

from core.analysis.idle import idle_settings, needs_carbon_setup, needs_risk_setup
from core.data.text.numbers import money, percent
from core.plan.priorities import willingness_to_pay
from core.problem.arrays import Floats
from core.problem.problem import Problem
from core.projects.jobs import JobKey
from core.reports.findings.policy import NAMES as REGIME_NAMES
from core.reports.moves.amounts import PRICES
from pages.shared.display import plain
from pages.shared.session import workspace
from pages.shared.setup.carbon import COVERS_TITLES, carbon_setup
from pages.shared.setup.opening import Setup, open_setup, setup_button
from pages.shared.setup.risk import risk_setup
from pages.shell.panel import controls

_MODEL_TITLES = {"practical": "Practical", "paper": "As in the paper"}
_SAFE_CAUTION = 0.5
_CAUTION = "Above 0.5, steadiness can win even if it costs more in every scenario, or buys unneeded goods."


class _Rows:
    """Draws controls, each with a line below it: what it amounts to, or why it is disabled."""

    def __init__(self, problem: Problem) -> None:
        self.idle = idle_settings(problem)
        self._last_reason = ""

    def add(self, control: partial[None], note: str = "", warning: str = "") -> None:
        reason = self.idle.get(control.args[0], "")
        with st.container(gap=None):
            control(disabled=bool(reason))
            if reason and reason != self._last_reason:
                st.caption(f":material/block: {plain(reason)}")
            elif not reason and (note or warning):
                st.caption(f":orange[:material/warning: {plain(warning)}]" if warning else plain(note))
        self._last_reason = reason

    def slider(self, key: str, note: str = "", warning: str = "") -> None:
        self.add(partial(controls.slider, key), note, warning)


def show_panel() -> None:
    space = workspace()
    problem, rows = space.problem, _Rows(space.problem)
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.subheader("What if", anchor=False, width="content")
        st.button(
            "Reset",
            on_click=space.reset_settings,
            disabled=problem.settings == space.case.data.problem.settings,
            help="Back to the settings that came with the data.",
            icon=":material/restart_alt:",
            type="tertiary",
        )
    _risk(rows, problem)
    _carbon(rows, problem)
    _priorities(rows)
    rows.add(partial(controls.choice, "model", _MODEL_TITLES))
    with st.expander("More settings"):
        rows.slider("service_level")
        rows.slider("interest_rate")
        rows.add(partial(controls.switch, "whole_units"))
        rows.add(partial(controls.switch, "banking"))
        rows.add(partial(controls.figure_box, "opening_allowances", 10.0), "In tonnes.")
        for key in ("demand_swing", "price_swing", "emission_swing"):
            rows.slider(key)
        rows.add(partial(controls.figure_box, "cap", 100.0), "In tonnes, before the slider's change.")
        rows.add(partial(controls.figure_box, "carbon_price", 5.0), "A tonne, before any slider's change.")
        rows.add(partial(controls.choice, "cap_covers", COVERS_TITLES))


def show_open_setup() -> None:
    match open_setup():
        case "risk":
            risk_setup()
        case "carbon":
            carbon_setup()


def _group(title: str, setup: Setup, is_needed: bool, may_change: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.markdown(f"###### {title}", anchors=False, width="content")
        if may_change and not is_needed:
            setup_button(setup, f"Change {setup}", f"change {setup}", "tertiary")
    if is_needed:
        setup_button(setup, f"Set up {setup}", f"set up {setup}", "primary")


def _risk(rows: _Rows, problem: Problem) -> None:
    _group("Risk", "risk", needs_risk_setup(problem), may_change=problem.takes_swings)
    rows.slider("omega")
    keys = ("lambda_cost", "lambda_carbon")
    high = [key for key in keys if getattr(problem.settings, key) > _SAFE_CAUTION and key not in rows.idle]
    for key in keys:
        rows.slider(key, warning=_CAUTION if key in high[-1:] else "")


def _carbon(rows: _Rows, problem: Problem) -> None:
    carbon, currency = problem.carbon, problem.settings.currency
    is_by_settings = problem.settings.cap is not None or problem.settings.carbon_price is not None
    _group("Carbon", "carbon", needs_carbon_setup(problem), may_change=is_by_settings)
    periods = len(problem.periods)
    span = "For the whole plan" if carbon.settled_once or periods == 1 else f"In all, over {periods} periods"
    covers_all = problem.settings.cap_covers == "all"
    rows.slider("cap_change", f"{span}, suppliers' tonnes included" if covers_all else span)
    if not rows.idle.keys() & set(PRICES):
        apart = problem.settings.buy_price_change != problem.settings.sell_price_change
        rows.add(partial(controls.both_prices, PRICES[0]), "The two below were set apart" if apart else "")
    rows.slider("buy_price_change", _price_range(carbon.buy_price, currency))
    held = "Held down to the buy price" if carbon.sell_price_lowered else ""
    rows.slider("sell_price_change", held or _price_range(carbon.sell_price, currency))
    rows.add(partial(controls.choice, "regime", REGIME_NAMES))


def _price_range(prices: Floats, currency: str | None) -> str:
    """The slider shows the mean, which says it all where the price is level."""
    low, high = (money(price, currency) for price in (prices.min(), prices.max()))
    return "" if low == high else f"{low} to {high} a tonne, by period"


def _priorities(rows: _Rows) -> None:
    per_tonne, per_point = _money_meaning()
    st.markdown("###### Priorities", anchors=False)
    rows.slider("weight_cost")
    rows.slider("weight_carbon", per_tonne)
    rows.slider("weight_green", per_point)
    is_own = workspace().problem.settings.carbon_value is not None
    rows.add(partial(controls.figure_box, "carbon_value", 10.0), per_tonne if is_own else "")


def _money_meaning() -> tuple[str, str]:
    space = workspace()
    problem, scales = space.problem, None
    if problem.is_paper:
        # The paper's scales are its ideals, so they are known only once it is solved.
        job = space.jobs.find(JobKey("plan", space.key))
        goals = job.result.goals if job and job.wait(0.5) and job.result else {}
        scales = {name: goal.scale for name, goal in goals.items() if goal.scale}
    pays = willingness_to_pay(problem, scales)
    tonne, point = pays.per_tonne, pays.per_score_point
    return (
        "" if tonne is None else f"Pays up to {money(tonne, problem.settings.currency)} to avoid a tonne",
        "" if point is None else f"Pays up to {percent(point)} more for a point of score",
    )
