"""Data: upload files or pick a sample, and see and change the tables."""

import streamlit as st

from core.problem.assumptions import problem_notes
from core.reading.files import read_dataset
from core.samples.catalog import SAMPLES
from pages.data.editor import edit_tables
from pages.data.messages import summary
from pages.data.upload import upload_section
from pages.shared.display import heading, lead, show_notes
from pages.shared.downloads import template_download, workbook_download
from pages.shared.session import workspace


def _erase() -> None:
    workspace().erase()
    # Files that await confirmation, and half-made edits, go too.
    for key in [str(key) for key in st.session_state if str(key).startswith(("upload", "edit", "weights"))]:
        if key.endswith(" round"):
            st.session_state[key] += 1
        else:
            del st.session_state[key]


space = workspace()
source = f"the sample “{space.title}”" if space.is_sample else space.title
lead(f"In use is {source}: {summary(space.problem)}.")
if st.session_state.pop("upload done", False):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.success("Your files are now in use on every page.", icon=":material/check:")
        st.page_link("pages/plan/overview.py", label="See the plan", icon=":material/arrow_forward:")

with st.container(horizontal=True):
    # A new key closes a menu once the data has changed.
    with st.popover("Samples", icon=":material/science:", key=f"samples {space.data_key}"):
        for sample in SAMPLES:
            if st.button(sample.title, key=f"sample {sample.key}"):
                space.load(read_dataset([sample.path]), sample.title, is_sample=True)
                st.rerun()
            st.caption(sample.blurb)
    template_download()
    workbook_download(space.dataset, space.problem.settings)
    undo_help = "Go back to the data as it was before the last change."
    st.button(
        "Undo", icon=":material/undo:", disabled=not space.can_undo, on_click=space.undo, help=undo_help
    )
    with st.popover("Erase my data", icon=":material/delete:", key=f"erase {space.data_key}"):
        st.write("This removes your uploads, changes and settings for good. Your own files stay as they are.")
        st.button("Erase everything", type="primary", on_click=_erase)

heading("Upload")
if not upload_section():
    heading("Tables")
    show_notes(problem_notes(space.problem))
    edit_tables()
