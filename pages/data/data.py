"""Files: those that the data came from, what is still missing, and the review of new ones."""

from datetime import date

import pandas as pd
import streamlit as st

from core.analysis.ranking import has_marks
from core.data.samples.catalog import SAMPLES
from pages.data.gaps import gaps
from pages.data.keeping import FILES
from pages.data.messages import show_faults
from pages.data.upload import JUST_USED, file_box, paste_box, review, waiting
from pages.projects.project_list import open_sample
from pages.shared.display import heading, lead, plain, show_table
from pages.shared.downloads import template_download, workbook_download
from pages.shared.session import workspace
from pages.shared.undo import undo_buttons

space = workspace()


def _show_files() -> None:
    if files := space.kept(FILES, []):
        heading("Files in use")
        rows = [
            (each["name"], each["result"], f"{date.fromisoformat(each['added']):%d %b %Y}") for each in files
        ]
        show_table(pd.DataFrame(rows[::-1], columns=["File", "What it gave", "Added"]))
    elif sample := next((each for each in SAMPLES if space.is_sample and each.title == space.title), None):
        heading("About this sample")
        st.markdown(sample.blurb)
    st.page_link("pages/data/tables.py", label="See and change the tables", icon=":material/table:")


def _show_gaps() -> None:
    if missing := gaps(space.case):
        heading("Still missing")
    for gap in missing:
        with st.container(gap=None):
            st.markdown(plain(gap.text))
            if gap.script:
                st.page_link(gap.script, label=gap.link, icon=":material/arrow_forward:")


def _first_screen() -> None:
    data = space.case.data
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container():
            lead(f"{'The sample ' if space.is_sample else ''}“{space.name}” has {data.contents}.")
        if st.session_state.pop(JUST_USED, False) and (space.is_whole or has_marks(space.dataset)):
            label = "See the plan" if space.is_whole else "See the ranking"
            st.page_link("pages/award/overview.py", label=f"**{label}**", icon=":material/arrow_forward:")
    if data.faults:
        show_faults(data.faults, "Change them under Tables, or download the workbook and upload it again.")
    file_box(
        "Drop your need, bids, price lists, scorecard or purchase history, just as they are. Or a plan pack."
    )
    with st.container(horizontal=True):
        paste_box()
        # A new key closes the menu once a sample is open.
        with st.popover("Samples", icon=":material/science:", key=f"samples {space.project_id}"):
            for sample in SAMPLES:
                st.button(
                    sample.title, key=f"sample {sample.key}", on_click=open_sample, args=(space, sample)
                )
                st.caption(sample.blurb)
        template_download()
        workbook_download(space.dataset, space.problem.settings if space.is_whole else None)
        undo_buttons()
    files, missing = st.columns([2.2, 1], gap="large")
    with files:
        _show_files()
    with missing:
        _show_gaps()


if pending := waiting():
    review(pending)
else:
    _first_screen()
