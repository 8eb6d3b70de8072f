"""The dashboard: `streamlit run app.py`."""

import streamlit as st

from pages.shared.session import workspace
from pages.shared.setup.dialogs import show_open_setup
from pages.shared.solving import start_solving
from pages.shell.frame import dress, show_page
from pages.shell.navigation import navigate
from pages.shell.panel.panel import show_panel

workspace().refresh()
# First, so that a worker solves while the rest is drawn. A long solve waits for a view that needs it.
if workspace().is_whole and not workspace().is_large:
    start_solving()
location = navigate()
dress(location.view)
if workspace().is_whole:
    if location.view.has_panel:
        with st.sidebar:
            show_panel()
    show_open_setup()
show_page(location)
