"""Split, by whole lots, or all to one bidder?"""

from collections.abc import Sequence
from functools import partial

import pandas as pd
import streamlit as st

from core.analysis.ordering.awards import AwardOption, award_in_force, award_rules, compare_awards, with_award
from core.data.messages import InputError
from core.data.text.words import listing
from core.reports.findings.awards_compared import REMARK, award_name, award_remarks, awards_finding
from core.solver.workers.worker import report_progress
from pages.shared.display import bullets, heading, lead, plain, show_chart, show_table
from pages.shared.downloads import csv_download
from pages.shared.report_button import report_button
from pages.shared.session import workspace
from pages.shared.tasks import computed
from pages.shared.undo import undo_buttons

# Up to this many possible orders over all the solves, nobody has to ask for the comparison.
_QUICK = 30_000

space = workspace()
problem = space.problem


def show_awards(table: pd.DataFrame) -> None:
    """Remarks stand below it, where they are not cut off. An award with no plan has only its remark."""
    possible = table.dropna(subset="Expected cost")
    if len(possible) > 1:
        show_table(possible.drop(columns=REMARK, errors="ignore"))
    if REMARK in table:
        alike = table[table[REMARK] != ""].groupby(REMARK, sort=False)["Award"]
        bullets(f"{listing(names)}: {remark}" for remark, names in alike)


def choose(options: Sequence[AwardOption]) -> None:
    rules = award_in_force(problem)
    in_force = next((each for each in options if rules == ((each.rule,) if each.rule else ())), None)
    possible = {award_name(each): each for each in options if each.summary}
    if len(possible) == 1 and in_force is options[0]:
        return
    using = f"Every page now shows “{award_name(in_force)}”. " if in_force else ""
    heading("Choose one", f"{using}Your choice becomes a rule, so the orders and exports follow it.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = list(possible)
        at = names.index(award_name(in_force)) if in_force and in_force.summary else 0
        name = st.selectbox("Award", names, at, key=f"award {space.data_key}", width=420)
        option = possible[name]
        clicked = st.button(
            "Use this award", type="primary", disabled=option is in_force and not option.set_aside
        )
        undo_buttons(about="Rules")
    remarks = list(award_remarks(problem, option))
    if option.set_aside:
        remarks.append("Choosing it switches that off, until you switch it on again on the Rules page.")
    if remarks:
        st.warning(plain(" ".join(remarks)), icon=":material/warning:")
    if clicked:
        try:
            space.edit(with_award(space.dataset, problem, option), change=f"Choose the award “{name}”")
        except InputError as error:
            st.error(plain(error))
        else:
            st.rerun()


count = len(award_rules(problem))
is_quick = count * problem.offers.priced.sum() <= _QUICK
intro = st.empty()
if not is_quick:
    intro.markdown(
        "See the best split, the best award by whole lots and each bidder's whole bid side by side."
    )
options = computed(
    "awards",
    partial(compare_awards, problem, report_progress),
    label="Working out each award",
    button=None if is_quick else f"Compare {count} awards",
)
if options:
    intro.empty()
    finding = awards_finding(problem, options)
    lead(finding.lead)
    if not finding.tables:
        st.stop()
    st.markdown(plain(" ".join(finding.remarks)))
    (table,) = finding.tables.values()
    show_awards(table)
    choose(options)
    for chart in finding.charts:
        heading(chart.title)
        show_chart(chart.figure, "awards")
    st.caption(plain(" ".join(finding.method)))
    with st.container(horizontal=True):
        report_button(finding, outlasts_plan=True)
        csv_download(table, "awards")
