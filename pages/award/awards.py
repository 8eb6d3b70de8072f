"""Split, by whole lots, or all to one bidder?"""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.analysis.ordering.awards import AwardOption, award_in_force, award_rules, compare_awards, with_award
from core.data.messages import InputError
from core.reports.findings.awards_compared import award_name, award_remarks, awards_finding
from core.solver.workers.worker import report_progress
from pages.shared.answers import answer_button
from pages.shared.display import bullets, fold, lead, plain, show_table
from pages.shared.session import workspace
from pages.shared.solving import say_if_chosen
from pages.shared.tasks import computed
from pages.shared.undo import undo_buttons

# Up to this many possible orders over all the solves, nobody has to ask for the comparison.
_QUICK = 30_000

space = workspace()
problem = space.problem


def choose(options: Sequence[AwardOption]) -> None:
    rules = award_in_force(problem)
    in_force = next((each for each in options if rules == ((each.rule,) if each.rule else ())), None)
    possible = {award_name(each): each for each in options if each.summary}
    if len(possible) == 1 and in_force is options[0]:
        return
    if space.adopted:
        using = "None of these is in use, since you chose another plan. "
    else:
        using = f"Every page now shows “{award_name(in_force)}”. " if in_force else ""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = list(possible)
        at = names.index(award_name(in_force)) if in_force and in_force.summary else 0
        name = st.selectbox(
            "Award", names, at, key=f"award {space.data_key}", width=420, label_visibility="collapsed"
        )
        option = possible[name]
        is_in_use = option is in_force and not option.set_aside
        clicked = st.button("Use this award", type="primary", disabled=is_in_use and not space.adopted)
        undo_buttons(about="Rules")
    st.caption(plain(f"{using}Your choice becomes a rule, so the orders and documents follow it."))
    remarks = list(award_remarks(problem, option))
    if option.set_aside:
        remarks.append("Choosing it switches that off, until you switch it on again under Rules.")
    if remarks:
        st.warning(plain(" ".join(remarks)), icon=":material/warning:")
    if clicked and is_in_use:
        space.drop_adopted()
        st.rerun()
    elif clicked:
        try:
            space.edit(with_award(space.dataset, problem, option), change=f"Choose the award “{name}”")
        except InputError as error:
            st.error(plain(error))
        else:
            st.rerun()


say_if_chosen()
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
    lead(finding.lead, " ".join(finding.remarks))
    if not finding.tables:
        st.stop()
    (table,) = finding.tables.values()
    show_table(table, download="Awards")
    choose(options)
    fold("How this is worked out", partial(bullets, finding.method))
    answer_button(finding)
