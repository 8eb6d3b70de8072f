"""The what-if panel, which every page shares."""

from functools import partial

import streamlit as st

from core.plan.priorities import willingness_to_pay
from core.problem.problem import Floats, Problem
from core.text.numbers import money, percent, tonnes

from . import controls
from .display import plain
from .idle import idle_settings
from .jobs import JobKey
from .session import workspace

REGIME_TITLES = {
    "trade": "Cap and trade",
    "penalty": "Cap with a fine",
    "tax": "Carbon tax",
    "hard cap": "Hard cap",
    "none": "No carbon policy",
}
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


def _risk(rows: _Rows, problem: Problem) -> None:
    st.markdown("###### Risk", anchors=False)
    rows.slider("omega")
    for key in ("lambda_cost", "lambda_carbon"):
        rows.slider(key, warning=_CAUTION if getattr(problem.settings, key) > _SAFE_CAUTION else "")


def _carbon(rows: _Rows, problem: Problem) -> None:
    carbon, currency = problem.carbon, problem.settings.currency
    st.markdown("###### Carbon", anchors=False)
    rows.slider("cap_change", f"{tonnes(carbon.cap.sum())} in all")
    rows.slider("buy_price_change", _price_range(carbon.buy_price, currency))
    held = ", held down to the buy price" if carbon.sell_price_lowered else ""
    rows.slider("sell_price_change", _price_range(carbon.sell_price, currency) + held)
    rows.add(partial(controls.choice, "regime", REGIME_TITLES))


def _price_range(prices: Floats, currency: str | None) -> str:
    ends = dict.fromkeys(money(price, currency) for price in (prices.min(), prices.max()))
    return f"{' to '.join(ends)} a tonne"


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
