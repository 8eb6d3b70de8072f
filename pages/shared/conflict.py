"""What every page shows when there is no plan."""

from functools import partial

import streamlit as st

from core.analysis.reasons.conflict import DEFAULT_SECONDS, Diagnosis, Fix, diagnose
from core.analysis.reasons.limits import limit_sentence
from core.analysis.reasons.rule_sheet import fix_settings, with_fix
from core.data.messages import InputError
from core.plan.plan import Plan

from .display import bullets, lead, plain
from .session import workspace
from .tasks import computed


def show_conflict(plan: Plan, *, link_to_rules: bool = True) -> None:
    task = partial(diagnose, plan.problem, is_proven=True)
    found = computed(
        "conflict", task, label="There is no plan. Finding out why", deadline=2 * DEFAULT_SECONDS
    )
    if found:
        with st.container(border=True, key="conflict"):
            _show_conflicts(found)
            _show_fixes(found)
    if link_to_rules:
        st.page_link("pages/award/rules.py", label="Change the rules yourself", icon=":material/rule:")


def _show_conflicts(found: Diagnosis) -> None:
    if not found.conflicts:
        lead("There is no plan.")
    for position, conflict in enumerate(found.conflicts):
        lead(f"{'Besides,' if position else 'There is no plan:'} {conflict.heading.lower()}.")
        bullets(limit_sentence(found.problem, member) for member in conflict.members)
        if conflict.remarks:
            st.caption(plain(" ".join(conflict.remarks)))


def _show_fixes(found: Diagnosis) -> None:
    if not found.fixes:
        st.info(plain(found.advice))
        return
    several = len(found.fixes) > 1
    st.markdown(f"**{'Any one of these changes gives' if several else 'This change gives'} a plan**")
    for position, fix in enumerate(found.fixes):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.button(
                "Apply",
                key=f"fix {position}",
                type="secondary" if position else "primary",
                on_click=_apply,
                args=(fix, workspace().key),
            )
            st.markdown(plain(f"{fix.words[0].upper()}{fix.words[1:]}"))
    least = "Time ran out, so a smaller one may do." if found.is_hurried else "No smaller round figure does."
    has_figures = any(change.size < 1 for fix in found.fixes for change in fix.changes)
    st.caption(f"Checked by solving. {least if has_figures or found.is_hurried else ''}")


def _apply(fix: Fix, case: object) -> None:
    space = workspace()
    if space.key != case:  # Another tab, or a double click, has moved on.
        return
    try:
        dataset = with_fix(space.dataset, space.problem, fix)
        space.edit(dataset, change=f"{fix.words[0].upper()}{fix.words[1:]}", settings=fix_settings(fix))
    except InputError as error:
        space.notices.append(f"The change could not be made. {error}")
