"""The answers that the user adds to the report: the button on each page, and their list."""

import sys
from functools import partial
from pathlib import Path
from traceback import walk_stack

import streamlit as st

from core.projects.answers import says_the_same
from core.reports.findings.finding import Finding

from .display import plain
from .session import workspace

_ROOT = Path(__file__).parents[2]


def answer_button(finding: Finding) -> None:
    """What is in the report changes only on a click."""
    answers, key = workspace().answers, f"report {finding.title}"
    # A slider may move between the drawing of the button and the click.
    add = partial(answers.add, finding, _running_page(), made_for=workspace().revision)
    stored = answers.find(finding.title)
    if stored is None:
        st.button("Add to the report", key, on_click=add, icon=":material/post_add:")
    elif stored.outdated_by:
        st.button(
            "Renew in the report", key, plain(stored.standing), add, type="primary", icon=":material/sync:"
        )
    elif not says_the_same(stored.finding, finding):
        about = plain(f"The report has another answer: {stored.finding.lead}")
        st.button("Replace in the report", key, about, add, icon=":material/sync:")
    else:
        remove = partial(answers.remove, finding.title)
        st.button("Take out of the report", key, on_click=remove, icon=":material/check:")


def answer_list() -> None:
    answers = workspace().answers
    for answer in answers.all():
        title, colour = answer.finding.title, "orange" if answer.outdated_by else "gray"
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            about = f":small[:{colour}[{plain(answer.standing)}]]"
            st.markdown(f"**{plain(title)}**  \n{about}", width="stretch")
            if answer.page and (_ROOT / answer.page).is_file():
                label = "Renew it" if answer.outdated_by else "See it"
                st.page_link(answer.page, label=label, icon=":material/arrow_forward:")
            st.button("Take out", f"take out {title}", on_click=answers.remove, args=(title,))


def _running_page() -> str:
    """Streamlit runs the script of each page, and the app's own, as `__main__`."""
    frames = (frame for frame, _ in walk_stack(sys._getframe()))
    script = next(
        (each.f_code.co_filename for each in frames if each.f_globals["__name__"] == "__main__"), ""
    )
    return Path(script).relative_to(_ROOT).as_posix() if Path(script).is_relative_to(_ROOT / "pages") else ""
