"""What surrounds every page."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage
from streamlit.runtime.scriptrunner import RerunException

from core.data.text.words import listing
from pages.data.editor import UNSAVED
from pages.data.scorecard import scorecard_page
from pages.shared.display import plain
from pages.shared.moves.finishing import finishing
from pages.shared.session import cookie_script, workspace
from pages.shared.setup.footprint_table import UNSAVED_FOOTPRINTS
from pages.shared.setup.opening import open_setup
from pages.shared.undo import cut

_FOLDER = Path(__file__).parents[1] / "shared"
_NEED_NO_PLAN = ("data", "projects")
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
    _show_title(page)
    with st.container(key="notices"):
        _show_notices(page)
    shown = len(space.notices)
    try:
        _run(page)
    except RerunException:
        shown = 0  # A run that is cut short may not reach the browser, so the next one says them again.
        raise
    except Exception:
        st.error(_FAULT)
        raise  # Streamlit logs it, and shows no details.
    finally:
        del space.notices[:shown]


def _show_title(page: StreamlitPage) -> None:
    space = workspace()
    with st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"):
        st.title(page.title, anchor=False, width="content")
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            name = cut(f"Sample: {space.name}" if space.is_sample else space.name)
            st.page_link(
                "pages/projects/projects.py",
                label=plain(name),
                icon=":material/folder:",
                help="All your projects",
            )
            if space.is_sample and page.url_path != "data":
                st.page_link("pages/data/data.py", label="Use your own data", icon=":material/upload:")


def _show_notices(page: StreamlitPage) -> None:
    space = workspace()
    unsaved = space.kept(UNSAVED)
    if space.storage_failure:
        warning = (
            f"Your latest work could not be stored ({space.storage_failure}), so it may be lost when you "
            "leave. Download the plan pack to keep it."
        )
        st.error(plain(warning), icon=":material/error:")
    for notice in dict.fromkeys(space.notices):
        st.warning(plain(notice), icon=":material/warning:")
    if unsaved and page.url_path != "data":
        _say_unsaved(listing(unsaved), "pages/data/data.py")
    if space.kept(UNSAVED_FOOTPRINTS) and page.url_path != "footprints" and not open_setup():
        _say_unsaved("the footprints", "pages/data/footprints.py")


def _say_unsaved(what: str, script: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(f"Your edits of {what} are not saved yet, so this page leaves them out.")
        st.page_link(script, label="Save or discard them", icon=":material/edit:")


def _run(page: StreamlitPage) -> None:
    space = workspace()
    if space.is_whole or page.url_path in _NEED_NO_PLAN:
        with finishing():
            page.run()
    elif space.case.data.faults:
        st.error("This project's data needs putting right before there can be a plan.")
        st.page_link("pages/data/data.py", label="See what to change", icon=":material/arrow_forward:")
    else:
        scorecard_page()
