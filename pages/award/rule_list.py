"""The rules, each with its switch and, once known, what it costs."""

from collections.abc import Mapping, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.analysis.reasons.limits import HardCap, Limit, limit_sentence, limits_of
from core.analysis.reasons.rule_costs import RuleCost
from core.analysis.reasons.rule_sheet import ListedRule, with_rule_switched, without_rule
from core.data.dataset import Dataset
from core.data.messages import InputError
from core.problem.rules.rule import Rule
from pages.shared.display import plain
from pages.shared.paging import page_of
from pages.shared.session import workspace

EDITING = "rule being edited"
_COLOURS = {"Binds": "orange", "Does not bind": "gray", "Too close to tell": "blue", "Out of time": "gray"}
_RULES_A_PAGE = 25


def change_rules(dataset: Dataset, verb: str, rule: Rule) -> None:
    space = workspace()
    st.session_state.pop(EDITING, None)
    try:
        space.edit(dataset, change=f"{verb} the rule “{rule.sentence(space.problem.settings.currency)}”")
    except InputError as error:
        faults = " ".join(f"{fault.problem} {fault.remedy}" for fault in error.faults)
        space.notices.append(f"The rules were not changed. {faults}")


def rule_list(listed: Sequence[ListedRule]) -> dict[Limit, list[DeltaGenerator]]:
    """Returns, for each limit in force, the places for its cost."""
    problem = workspace().problem
    places: dict[Limit, list[DeltaGenerator]] = {limit: [] for limit in limits_of(problem)}
    for each in listed[page_of(len(listed), _RULES_A_PAGE)]:
        with st.container(border=True, gap=None):
            _rule_row(each)
            if each.active:
                places[each.rule].append(st.empty())
    for cap in (limit for limit in places if isinstance(limit, HardCap)):
        with st.container(border=True, gap="xsmall"):
            st.markdown(f"{plain(limit_sentence(problem, cap))} :gray[(set under Carbon in the side panel)]")
            places[cap].append(st.empty())
    return places


def show_costs(costs: Sequence[RuleCost], places: Mapping[Limit, Sequence[DeltaGenerator]]) -> None:
    currency = workspace().problem.settings.currency
    for cost in costs:
        for place in places[cost.limit]:
            badge = f":{_COLOURS[cost.verdict]}-badge[{cost.verdict}]"
            place.markdown(f"{badge} :small[{plain(cost.words(currency).strip())}]")


def _rule_row(listed: ListedRule) -> None:
    space = workspace()
    dataset, key = space.dataset, f"{space.data_key} {listed.row}"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.toggle(
            plain(listed.rule.sentence(space.problem.settings.currency)),
            listed.active,
            key=f"switch {key}",
            on_change=lambda: change_rules(
                with_rule_switched(dataset, listed.row, active=not listed.active),
                "Switch off" if listed.active else "Switch on",
                listed.rule,
            ),
            width="stretch",
        )
        st.button(
            "Edit",
            key=f"edit {key}",
            on_click=st.session_state.update,
            args=({EDITING: listed},),
            icon=":material/edit:",
            type="tertiary",
        )
        st.button(
            "Delete",
            key=f"delete {key}",
            on_click=lambda: change_rules(without_rule(dataset, listed.row), "Delete", listed.rule),
            icon=":material/delete:",
            type="tertiary",
        )
