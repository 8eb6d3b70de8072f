"""For a case made from a purchase history: the back-test, and the choice of months and limit."""

from functools import partial

import streamlit as st

from core.data.messages import InputError
from core.data.text.numbers import number
from core.problem.problem import Problem
from core.reading.history.basis import Basis, basis_of, year_behind
from core.reading.history.case import with_basis
from core.reading.history.months import year_words
from core.reading.history.purchases import kept_purchases
from core.reports.findings.back_test import back_test_finding
from pages.shared.answers import answer_button
from pages.shared.display import bullets, fold, heading, plain, show_table
from pages.shared.session import workspace

_LIMITS = (1.0, 1.25, 1.5, 2.0, 3.0, 5.0, 10.0)


def show_back_test(problem: Problem) -> None:
    """It shows nothing for a case that is not made from a history."""
    if problem.back_test is None:
        return
    finding = back_test_finding(problem.back_test, problem.settings.currency)
    heading(finding.title, finding.lead)
    for table in finding.tables.values():
        show_table(table, download="Back-test")
        answer_button(finding)
        fold("How earlier years are tested", partial(bullets, finding.method))
    fold("Choose the months to repeat, and each supplier's limit", _choose_basis)


def _choose_basis() -> None:
    space = workspace()
    history = kept_purchases(space.dataset)
    year = year_behind(space.dataset, history)
    if year is None:
        return
    now = basis_of(space.dataset, year)
    months = range(history[-1].month, history[0].month - 1, -1)
    limits = [*sorted({*_LIMITS, now.limit or _LIMITS[0]}), 0.0]
    form = st.form(f"history {space.data_key}", border=False)
    with form.container(horizontal=True, vertical_alignment="bottom"):
        last_month = st.selectbox(
            "Repeat the purchases of",
            months,
            months.index(year.last_month),
            format_func=year_words,
            help="Other months make the demand, the prices and today's orders afresh.",
        )
        limit = st.selectbox(
            "Each supplier can sell",
            limits,
            limits.index(now.limit or 0.0),
            format_func=lambda times: f"{number(times)} × what it delivered" if times else "Any quantity",
            help="Of each product. It replaces every offer's “available”.",
        )
        chosen = st.form_submit_button("Plan with these")
    if chosen:
        try:
            dataset = with_basis(space.dataset, Basis(last_month, limit or None))
            space.edit(dataset, change="Choose the history's months and limit")
        except InputError as error:
            st.error(plain(error))
        else:
            st.rerun()
