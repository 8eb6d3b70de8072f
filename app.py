"""The dashboard: `streamlit run app.py`."""

import streamlit as st

from pages.shared.session import workspace
from pages.shared.setup.dialogs import show_open_setup
from pages.shared.solving import start_solving
from pages.shell.frame import dress, show_page
from pages.shell.navigation import navigate
from pages.shell.panel.panel import show_panel

dress()
workspace().refresh()
location = navigate()
if workspace().is_whole:
    # First, so that a worker solves while the panel is drawn. A long solve waits for a view that needs it.
    if not workspace().is_large:
        start_solving()
    if location.view.has_panel:
        with st.sidebar:
            show_panel()
    show_open_setup()
show_page(location)
