"""A rule as a sentence with drop-downs."""

from typing import Any

import streamlit as st

from core.analysis.reasons.rule_sheet import ListedRule, listed_rules, with_rule, with_rule_replaced
from core.analysis.reasons.wording import item_of
from core.data.text.numbers import currency_symbol
from core.data.text.periods import period_name
from core.problem.problem import Problem
from core.problem.rules.catalog import all_kinds
from core.problem.rules.form import SETS, Figure, Key
from core.problem.rules.rule import Rule
from pages.shared.display import plain
from pages.shared.session import workspace

from .rule_list import EDITING, change_rules


def rule_form(editing: ListedRule | None) -> None:
    """Adds a rule, or changes the one being edited."""
    space = workspace()
    problem, start = space.problem, editing and editing.rule
    kinds = {
        kind.form.title: kind for kind in all_kinds() if not kind.lacks(problem) or isinstance(start, kind)
    }
    form = f"rule {editing.row} {start}" if editing else "new rule"
    first = list(kinds).index(start.form.title) if start else 0
    title = st.selectbox("Kind of rule", list(kinds), first, key=f"{form} kind", width=300)
    rule = _sentence(
        problem, kinds[title], start if isinstance(start, kinds[title]) else None, f"{form} {title}"
    )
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
        if editing:
            change_rules(with_rule_replaced(data, editing.row, rule), "Change", editing.rule)
        else:
            change_rules(with_rule(data, rule), "Add", rule)
        st.rerun()


def _hindrance(rule: Rule | None, others: list[Rule]) -> str:
    if rule is None:
        return "Type the figure."
    return "This rule is in the list." if rule in others else rule.hindrance()


def _sentence(problem: Problem, kind: type[Rule], start: Rule | None, key: str) -> Rule | None:
    """None until it has its figure."""
    chosen: dict[str, Any] = {}
    value: float | None = 0.0
    with st.container(horizontal=True, vertical_alignment="center"):
        for part in kind.form.parts:
            if isinstance(part, Figure):
                value = _figure(part, start, f"{key} value", problem.settings.currency)
            elif isinstance(part, Key):
                chosen |= _name(problem, part, start, f"{key} {part.name}")
            else:
                st.markdown(part, width="content")
    return None if value is None else kind(value=value, **chosen)


def _name(problem: Problem, part: Key, start: Rule | None, key: str) -> dict[str, str]:
    """A group stands in the list of suppliers, and a lot in that of products."""
    products = problem.products
    labels = {
        "group": {name: f"The group “{name}”" for name in problem.suppliers.group_names},
        "supplier": {name: name for name in problem.suppliers.names},
        "lot": {name: f"the lot “{name}”" for name in products.lots},
        "product": {item: item_of(problem, line) for line, item in enumerate(products.item)},
        "period": {name: period_name(name) for name in problem.periods},
    }
    keys = filter(None, (SETS.get(part.name), part.name))
    options = {("", ""): part.if_blank} | {
        (each, name): text for each in keys for name, text in labels[each].items()
    }
    given = (
        place for place, (each, name) in enumerate(options) if name and getattr(start, each, None) == name
    )
    chosen, name = st.selectbox(
        part.name.capitalize(),
        list(options),
        next(given, 0),
        format_func=options.__getitem__,
        key=key,
        label_visibility="collapsed",
        width=210,
    )
    return {chosen: name} if name else {}


def _figure(figure: Figure, start: Rule | None, key: str, currency: str | None) -> float | None:
    column = figure.column
    scale = 100.0 if column.unit == "fraction" else 1.0
    first = start.value if start else figure.first
    typed = st.number_input(
        "Figure",
        0.0,
        column.maximum * scale,
        None if first is None else round(first * scale, 10),
        figure.step * scale,
        format="%0.0f" if column.whole else "%0.12g",
        key=key,
        placeholder=currency_symbol(currency) if column.unit == "money" else None,
        label_visibility="collapsed",
        width=130,
    )
    if typed is None:
        return None
    return float(round(typed)) if column.whole else round(typed / scale, 12)
