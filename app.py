"""The dashboard: `streamlit run app.py`."""

import streamlit as st

from pages.shared.session import workspace
from pages.shared.solving import start_solving
from pages.shell.frame import dress, show_page
from pages.shell.navigation import chosen_page
from pages.shell.panel.panel import show_panel

dress()
page = chosen_page()
workspace().refresh()
if workspace().is_whole:
    start_solving()  # First, so that a worker solves while the panel is drawn.
    with st.sidebar:
        show_panel()
show_page(page)
