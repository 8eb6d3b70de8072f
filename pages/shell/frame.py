"""What surrounds every page."""

from pathlib import Path

import streamlit as st
from streamlit.runtime.scriptrunner import RerunException

from core.data.text.words import listing
from core.projects.case import is_need_alone
from core.projects.unsaved import UNSAVED
from pages.data.scorecard import scorecard_page
from pages.shared.display import lead, plain
from pages.shared.session import connect_tab, workspace
from pages.shared.setup.footprint_table import UNSAVED_FOOTPRINTS
from pages.shared.setup.opening import open_setup
from pages.shared.undo import cut
from pages.shared.view import View
from pages.shell.navigation import PAGES, Location, what_is_lacking

_FOLDER = Path(__file__).parents[1] / "shared"
_FAULT = (
    "Greensource could not finish this page. Your data is unchanged. Try another page or undo the last "
    "change; the details are in the window where Greensource was started."
)

# Until app.py has run once, Streamlit takes pages/ for its older kind of app and knows none of our addresses.
_CLOSE_FALSE_ALARM = """
for (const dialog of document.querySelectorAll("[role=dialog]")) {
  if (dialog.textContent.includes("Page not found")) dialog.querySelector("[aria-label=Close]")?.click();
}"""
# Streamlit marks a page in the bar only while its first view is open.
_IN_BAR = """<style>
a[data-testid=stTopNavLink]:is([href$="/%(address)s"], [href*="/%(address)s?"]) {
  background: rgb(27 148 120 / 16%%); & * { font-weight: 600; }
}
</style>"""
# Of the sidebar only the logo stays, so that the bar stands in the same place on every view.
_NO_PANEL = """<style>@media (min-width: 768px) {
[data-testid=stSidebar][data-collapsed=false] {
  position: absolute !important; width: 200px !important; min-width: 0 !important;
  height: 3.75rem !important;
  background: none; border: 0;
  & > :not([data-testid=stSidebarContent]), [data-testid=stSidebarCollapseButton] { display: none; }
  [data-testid=stSidebarContent] { overflow: hidden; }
  & ~ * [data-testid=stToolbar] { padding-left: 300px; }
}}</style>"""


def dress(view: View) -> None:
    title = f"{view.title} · Greensource"
    st.set_page_config(title, _FOLDER / "icon.svg", layout="wide", initial_sidebar_state=300)
    st.logo(_FOLDER / "logo.svg", icon_image=_FOLDER / "icon.svg")
    st.html(_FOLDER / "style.css")


def show_page(location: Location) -> None:
    space = workspace()
    with st.container(key="unseen"):
        connect_tab()
        if location.script.url_path:
            st.html(f"<script>{_CLOSE_FALSE_ALARM}</script>", unsafe_allow_javascript=True)
        st.html(_IN_BAR % {"address": location.tabs[0].address})
        if not (space.is_whole and location.view.has_panel):
            st.html(_NO_PANEL)
            st.sidebar.space()
    _show_project(location.view)
    _show_tabs(location)
    with st.container(key="notices"):
        _show_notices(location.view)
    shown = len(space.notices)
    try:
        _run(location)
    except RerunException:
        shown = 0  # A run that is cut short may not reach the browser, so the next one says them again.
        raise
    except Exception:
        st.error(_FAULT)
        raise  # Streamlit logs it, and shows no details.
    finally:
        del space.notices[:shown]


def _show_project(view: View) -> None:
    space = workspace()
    with st.container(key="project", horizontal=True, vertical_alignment="center", width="content", gap=None):
        if space.is_sample and view.address != "data":
            st.page_link("pages/data/data.py", label="Use your own data", icon=":material/upload:")
        name = plain(cut(f"Sample: {space.name}" if space.is_sample else space.name))
        st.page_link("pages/projects/projects.py", label=name, icon=":material/folder:")


def _show_tabs(location: Location) -> None:
    with st.container(key="tabs", horizontal=True, vertical_alignment="bottom", gap=None):
        st.title(location.page, anchor=False, width="content")
        for view in location.tabs if location.tabs != (location.view,) else ():
            with st.container(key="open-tab" if view is location.view else None, width="content"):
                st.page_link(view.script, label=view.title)


def _show_notices(view: View) -> None:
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
    if unsaved and view.address != "tables":
        _say_unsaved(listing(unsaved), "pages/data/tables.py")
    if space.kept(UNSAVED_FOOTPRINTS) and view.address != "footprints" and not open_setup():
        _say_unsaved("the footprints", "pages/data/footprints.py")


def _say_unsaved(what: str, script: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(f"Your edits of {what} are not saved yet, so this page leaves them out.")
        st.page_link(script, label="Save or discard them", icon=":material/edit:")


def _run(location: Location) -> None:
    space = workspace()
    if lacking := what_is_lacking(location.view):
        st.info(plain(lacking), icon=":material/info:")
    elif space.is_whole or not location.view.needs_plan:
        location.script.run()
    elif space.case.data.faults:
        st.error("This project's data needs putting right before there can be a plan.")
        st.page_link("pages/data/tables.py", label="See what to change", icon=":material/arrow_forward:")
    elif is_need_alone(space.dataset):
        lead("There are no bids yet, so there is nothing to award.")
        st.page_link("pages/data/data.py", label="Upload the bids", icon=":material/upload:")
        for view in PAGES["Documents"][:1]:
            st.page_link(view.script, label="Make a bid form for each supplier", icon=":material/send:")
    else:
        scorecard_page()
