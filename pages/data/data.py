"""Data: upload files or pick a sample, and see and change the tables."""

import streamlit as st

from core.data.samples.catalog import SAMPLES
from core.problem.assumptions import problem_notes
from pages.data.editor import edit_tables
from pages.data.messages import show_faults
from pages.data.upload import upload_section
from pages.projects.project_list import open_sample
from pages.shared.display import heading, lead, show_notes
from pages.shared.downloads import template_download, workbook_download
from pages.shared.session import workspace
from pages.shared.undo import undo_buttons

space = workspace()
data = space.case.data
source = f"the sample “{space.title}”" if space.is_sample else space.title
lead(f"You are working with {source}: {data.contents}.")
if st.session_state.pop("upload done", False):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.success("Your files are now in use on every page.", icon=":material/check:")
        label = "See the plan" if space.is_whole else "See the ranking"
        st.page_link("pages/award/overview.py", label=label, icon=":material/arrow_forward:")
if data.faults:
    show_faults(data.faults, "Change the tables below, or download this workbook and upload it again.")

with st.container(horizontal=True):
    # A new key closes the menu once a sample is open.
    with st.popover("Samples", icon=":material/science:", key=f"samples {space.project_id}"):
        for sample in SAMPLES:
            st.button(sample.title, key=f"sample {sample.key}", on_click=open_sample, args=(space, sample))
            st.caption(sample.blurb)
    template_download()
    workbook_download(space.dataset, space.problem.settings if space.is_whole else None)
    undo_buttons()

heading("Upload")
if not upload_section():
    heading("Tables")
    if space.is_whole:
        show_notes(problem_notes(space.problem))
    edit_tables()
