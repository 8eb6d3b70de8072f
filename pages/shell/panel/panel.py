"""The panel of sliders, which every page shares."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.analysis.idle import idle_settings, needs_carbon_setup, needs_risk_setup
from core.data.text.numbers import money, percent
from core.plan.priorities import willingness_to_pay
from core.problem.arrays import Floats
from core.problem.problem import Problem
from core.projects.jobs import JobKey
from core.reports.findings.settings import PRICES
from pages.shared.display import fold, plain
from pages.shared.session import workspace
from pages.shared.setup.opening import Setup, setup_button
from pages.shared.undo import undo_buttons
from pages.shell.panel import controls

_SAFE_CAUTION = 0.5
_CAUTION = "Above 0.5, a steady plan can win though it costs more in every scenario."


class _Rows:
    """Draws controls, each with a line below it: what it amounts to, or why it is disabled."""

    def __init__(self, problem: Problem) -> None:
        self.idle = idle_settings(problem)
        self._last_reason, self._count = "", 0

    def add(self, control: Callable[..., None], key: str, note: str = "", warning: str = "") -> None:
        reason = self.idle.get(key, "")
        with st.container(gap=None, key=f"row-{self._count}"):
            control(key, disabled=bool(reason))
            if reason and reason != self._last_reason:
                st.caption(plain(reason))
            elif not reason and (note or warning):
                st.caption(f":orange[{plain(warning)}]" if warning else plain(note))
        self._last_reason, self._count = reason, self._count + 1

    def add_live(self, control: Callable[..., None], key: str, note: str = "") -> None:
        """Leaves it out where it has nothing to act on."""
        if key not in self.idle:
            self.add(control, key, note)


def show_panel() -> None:
    space = workspace()
    problem, rows = space.problem, _Rows(space.problem)
    _risk(rows, problem)
    _carbon(rows, problem)
    st.button(
        "Reset the sliders",
        key="reset",
        on_click=space.reset_settings,
        disabled=problem.settings == space.case.data.problem.settings,
        icon=":material/restart_alt:",
        type="tertiary",
    )
    fold("Priorities and more", partial(_more, rows, problem), "panel")
    undo_buttons(key="panel")


def _group(title: str, setup: Setup, is_needed: bool, may_change: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.markdown(f"###### {title}", anchors=False, width="content")
        if may_change and not is_needed:
            setup_button(setup, f"Change {setup}", f"change {setup}", "tertiary")
    if is_needed:
        setup_button(setup, f"Set up {setup}", f"set up {setup}")


def _risk(rows: _Rows, problem: Problem) -> None:
    _group(
        "Risk",
        "risk",
        is_needed := needs_risk_setup(problem),
        may_change=problem.takes_swings or not problem.is_paper,
    )
    if is_needed:
        st.caption("Say how far demand and prices may be off, and the plan allows for it.")
        return
    rows.add(controls.slider, "omega")
    keys = ("lambda_cost", "lambda_carbon")
    high = [key for key in keys if getattr(problem.settings, key) > _SAFE_CAUTION and key not in rows.idle]
    for key in keys:
        rows.add(controls.slider, key, warning=_CAUTION if key in high[-1:] else "")


def _carbon(rows: _Rows, problem: Problem) -> None:
    settings = problem.settings
    is_by_settings = settings.cap is not None or settings.carbon_price is not None or settings.border_charge
    _group("Carbon", "carbon", is_needed := needs_carbon_setup(problem), may_change=is_by_settings)
    if is_needed:
        st.caption("Put a cap or a price on the emissions of what you buy.")
        return
    whose = "Ours and our suppliers' tonnes" if settings.cap_covers == "all" else "Our own tonnes only"
    periods = len(problem.periods)
    rows.add_live(controls.slider, "cap_change", f"{whose}, over {periods} periods" if periods > 1 else whose)
    apart = problem.carbon.regime == "trade" and settings.buy_price_change != settings.sell_price_change
    rows.add_live(controls.both_prices, PRICES[0], "To buy; the sell price is set apart" if apart else "")
    rows.add_live(controls.choice, "regime")


def _more(rows: _Rows, problem: Problem) -> None:
    carbon, settings = problem.carbon, problem.settings
    per_tonne, per_point = _money_meaning()
    rows.add(controls.slider, "weight_cost")
    rows.add(controls.slider, "weight_carbon", per_tonne)
    rows.add(controls.slider, "weight_green", per_point)
    rows.add_live(controls.figure_box, "carbon_value", "" if settings.carbon_value is None else per_tonne)

    st.markdown("###### Supply and money", anchors=False)
    if needs_risk_setup(problem):
        rows.add(controls.slider, "omega")
    for key in ("service_level", "demand_swing", "price_swing", "emission_swing"):
        rows.add_live(controls.slider, key)
    rows.add_live(partial(controls.figure_box, step=1.0), "firm_periods", "In periods. Blank: all are firm.")
    for key in ("interest_rate", "cost_of_capital"):
        rows.add_live(controls.slider, key)
    rows.add(controls.switch, "whole_units")

    st.markdown("###### Carbon in detail", anchors=False)
    if carbon.regime == "trade":
        rows.add_live(controls.slider, PRICES[0], _price_range(carbon.buy_price, settings.currency))
        held = "Held down to the buy price" if carbon.sell_price_lowered else ""
        rows.add_live(controls.slider, PRICES[1], held or _price_range(carbon.sell_price, settings.currency))
    rows.add_live(controls.switch, "banking")
    rows.add_live(controls.figure_box, "opening_allowances", "In tonnes.")
    rows.add(partial(controls.figure_box, step=100.0), "cap", "In tonnes, before the slider's change.")
    rows.add(partial(controls.figure_box, step=5.0), "carbon_price", "A tonne, before the slider's change.")
    rows.add_live(controls.choice, "cap_covers")
    rows.add(controls.choice, "model")


def _price_range(prices: Floats, currency: str | None) -> str:
    """The slider shows the mean, which says it all where the price is level."""
    low, high = (money(price, currency) for price in (prices.min(), prices.max()))
    return "" if low == high else f"{low} to {high} a tonne, by period"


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
