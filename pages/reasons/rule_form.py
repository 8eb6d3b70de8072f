"""A rule as a sentence with drop-downs."""

import streamlit as st

from core.explain.rule_sheet import ListedRule, listed_rules, with_rule, with_rule_replaced
from core.problem.problem import Problem
from core.problem.rules import Rule
from core.text.numbers import currency_symbol
from pages.shared.display import plain
from pages.shared.session import workspace

from .rule_list import EDITING, change_rules

_KINDS = {
    "max share": "Limit a supplier's share",
    "min share": "Guarantee a share",
    "max suppliers": "Limit the number of suppliers",
    "exclude": "Exclude orders",
    "min score": "Require a green score",
    "budget": "Set a budget",
    "storage": "Limit storage",
}
# Words, and in braces a field with what its blank means.
_SENTENCES = {
    "max share": "{supplier:Each supplier}|gets no more than|{value}|% of|{product:any product}",
    "min share": "{supplier:Every supplier}|gets at least|{value}|% of|{product:each product it offers}",
    "max suppliers": "Use at most|{value}|suppliers for|{product:all products together}",
    "exclude": "No orders of|{product:any product}|from|{supplier:any supplier}|in|{period:any period}",
    "min score": "Orders of|{product:any product}|from|{supplier:any supplier}|in|{period:any period}"
    "|need a green score of at least|{value}",
    "budget": "Purchases of|{product:all products}|from|{supplier:all suppliers}"
    "|in|{period:all periods together}|cost at most|{value}",
    "storage": "Stock of|{product:all products}|in|{period:any period}|takes at most|{value}|of storage",
}
# The first value, the largest and the step, as typed.
_VALUES: dict[str, tuple[float | None, float | None, float]] = {
    "max share": (60.0, 100.0, 5.0),
    "min share": (20.0, 100.0, 5.0),
    "max suppliers": (2.0, None, 1.0),
    "min score": (5.0, 10.0, 0.5),
    "budget": (None, None, 1000.0),
    "storage": (None, None, 100.0),
}


def rule_form(editing: ListedRule | None) -> None:
    """Adds a rule, or changes the one being edited."""
    space = workspace()
    problem, start = space.problem, editing and editing.rule
    kinds = [kind for kind in _KINDS if kind != "min score" or problem.criteria or editing]
    form = f"rule {editing.row} {start}" if editing else "new rule"
    kind = st.selectbox(
        "Kind of rule",
        kinds,
        kinds.index(start.kind) if start else 0,
        format_func=_KINDS.__getitem__,
        key=f"{form} kind",
        width=300,
    )
    rule = _sentence(problem, kind, start if start and start.kind == kind else None, f"{form} {kind}")
    others = [each.rule for each in listed_rules(space.dataset, problem) if each != editing]
    hindrance = _hindrance(rule, others)
    with st.container(horizontal=True, vertical_alignment="center"):
        label = "Save the rule" if editing else "Add the rule"
        clicked = st.button(label, type="primary", disabled=bool(hindrance))
        if editing:
            st.button("Cancel", on_click=st.session_state.pop, args=(EDITING, None))
        st.caption(plain(hindrance or (rule and f"“{rule.sentence(problem.settings.currency)}”")))
    if clicked and rule:
        data = space.dataset
        change_rules(with_rule_replaced(data, editing.row, rule) if editing else with_rule(data, rule))
        st.rerun()


def _hindrance(rule: Rule | None, others: list[Rule]) -> str:
    if rule is None:
        return "Type the figure."
    if rule == Rule("exclude"):
        return "Choose a product, a supplier or a period."
    return "This rule is in the list." if rule in others else ""


def _sentence(problem: Problem, kind: str, start: Rule | None, key: str) -> Rule | None:
    """None until it has its figure."""
    options = {
        "supplier": problem.suppliers.names,
        "product": problem.products.names,
        "period": problem.periods,
    }
    chosen: dict[str, str | None] = {}
    value: float | None = 0.0
    with st.container(horizontal=True, vertical_alignment="center"):
        for part in _SENTENCES[kind].split("|"):
            field, _, blank = part.strip("{}").partition(":")
            if not part.startswith("{"):
                st.markdown(part, width="content")
            elif field == "value":
                value = _figure(kind, start, f"{key} value", problem.settings.currency)
            else:
                given = getattr(start, field, None)
                chosen[field] = _name(field, options[field], blank, given, f"{key} {field}")
    if value is None:
        return None
    return Rule(kind, chosen.get("supplier"), chosen.get("product"), chosen.get("period"), value)


def _name(field: str, names: tuple[str, ...], blank: str, given: str | None, key: str) -> str | None:
    options = ["", *names]
    name = st.selectbox(
        field.capitalize(),
        options,
        options.index(given or ""),
        format_func=lambda name: name or blank,
        key=key,
        label_visibility="collapsed",
        width=180,
    )
    return name or None


def _figure(kind: str, start: Rule | None, key: str, currency: str | None) -> float | None:
    first, largest, step = _VALUES[kind]
    scale = 100 if kind.endswith("share") else 1
    typed = st.number_input(
        "Figure",
        0.0,
        largest,
        round(start.value * scale, 10) if start else first,
        step,
        format="%0.0f" if kind == "max suppliers" else "%0.12g",
        key=key,
        placeholder=currency_symbol(currency) if kind == "budget" else None,
        label_visibility="collapsed",
        width=130,
    )
    if typed is None:
        return None
    return float(round(typed)) if kind == "max suppliers" else round(typed / scale, 12)
