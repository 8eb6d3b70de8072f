"""What surrounds every page."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from .display import plain
from .session import cookie_script, workspace

_FOLDER = Path(__file__).parent
_FAULT = (
    "Greensource could not finish this page. Your data is unchanged. Try another page or undo the last "
    "change; the details are in the window where Greensource was started."
)

# Until app.py has run once, Streamlit takes pages/ for its older kind of app and knows none of our addresses.
_CLOSE_FALSE_ALARM = """
for (const dialog of document.querySelectorAll("[role=dialog]")) {
  if (dialog.textContent.includes("Page not found")) dialog.querySelector("[aria-label=Close]")?.click();
}"""


def dress() -> None:
    st.set_page_config(page_icon=_FOLDER / "icon.svg", layout="wide", initial_sidebar_state=300)
    st.logo(_FOLDER / "logo.svg", icon_image=_FOLDER / "icon.svg")
    st.html(_FOLDER / "style.css")


def show_page(page: StreamlitPage) -> None:
    space = workspace()
    st.set_page_config(page_title=f"{page.title} · Greensource")
    with st.container(key="unseen"):
        for script in (cookie_script(), _CLOSE_FALSE_ALARM if page.url_path else ""):
            st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.title(page.title, anchor=False, width="content")
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            st.caption(plain(f"Sample: {space.title}" if space.is_sample else space.title), width="content")
            if space.is_sample and page.url_path != "data":
                st.page_link("pages/data/data.py", label="Use your own data", icon=":material/upload:")
    with st.container(key="notices"):
        notices, space.notices = space.notices, []
        for notice in dict.fromkeys(notices):
            st.warning(plain(notice), icon=":material/warning:")
    try:
        page.run()
    except Exception:
        st.error(_FAULT)
        raise  # Streamlit logs it, and shows no details.
