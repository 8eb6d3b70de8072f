"""Data: upload files or pick a sample, and see and change the tables."""

import streamlit as st

from core.problem.assumptions import problem_notes
from core.samples.catalog import SAMPLES
from pages.data.case import adopt, can_undo, current, erase, escape, sample_case, undo
from pages.data.editor import edit_tables
from pages.data.messages import show_notes, summary
from pages.data.upload import upload_section
from pages.shared.downloads import template_download, workbook_download

case = current()
problem = case.problem
st.title("Data")
source = f"the sample “{case.title}”" if case.is_sample else case.title
st.markdown(f"In use is **{escape(source)}**: {escape(summary(problem))}.")
if st.session_state.pop("upload done", False):
    st.success("Your files are now in use on every page.", icon=":material/check:")

with st.container(horizontal=True):
    with st.popover("Samples", icon=":material/science:"):
        for sample in SAMPLES:
            if st.button(sample.title, key=f"sample {sample.key}"):
                adopt(sample_case(sample))
                st.rerun()
            st.caption(sample.blurb)
    template_download()
    workbook_download(case.dataset, problem.settings)
    st.button(
        "Undo",
        icon=":material/undo:",
        disabled=not can_undo(),
        on_click=undo,
        help="Go back to the data as it was before the last change.",
    )
    with st.popover("Erase my data", icon=":material/delete:"):
        st.write("This removes your uploads, changes and settings for good. Your own files stay as they are.")
        st.button("Erase everything", type="primary", on_click=erase)

st.header("Upload")
if not upload_section():
    st.header("Tables")
    show_notes(problem_notes(problem))
    edit_tables(case)
