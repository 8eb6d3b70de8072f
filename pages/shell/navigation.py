"""The bar of pages, and the addresses of their views."""

from dataclasses import dataclass
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from pages.award import views as award
from pages.bids import views as bids
from pages.carbon import views as carbon
from pages.data import views as data
from pages.documents import views as documents
from pages.orders import views as orders
from pages.projects import views as projects
from pages.shared.session import workspace
from pages.shared.view import View
from pages.what_if import views as what_if

_ROOT = Path(__file__).parents[2]
PAGES = {
    "Data": data.VIEWS,
    "Bids": bids.VIEWS,
    "Award": award.VIEWS,
    "Orders": orders.VIEWS,
    "Carbon": carbon.VIEWS,
    "What if": what_if.VIEWS,
    "Documents": documents.VIEWS,
    "Projects": projects.VIEWS,
}
_START, _NOT_IN_BAR = "Award", "Projects"


@dataclass(frozen=True)
class Location:
    page: str
    view: View
    tabs: tuple[View, ...]
    """The page's views that have something to show. The bar leads to the first."""
    script: StreamlitPage


def what_is_lacking(view: View) -> str | None:
    return view.lacking(workspace().problem) if view.lacking and workspace().is_whole else None


def navigate() -> Location:
    """Draws the bar, and finds what the browser's address asks for."""
    locations = []
    for page, views in PAGES.items():
        tabs = tuple(view for view in views if not what_is_lacking(view)) or views[:1]
        for view in views:
            for address in (view.address, *view.former_addresses):
                in_bar = address == tabs[0].address and page != _NOT_IN_BAR
                script = st.Page(
                    _ROOT / view.script,
                    title=page,
                    url_path=address,
                    visibility="visible" if in_bar else "hidden",
                )
                locations.append(Location(page, view, tabs, script))
        if page == _START:
            # Streamlit's default page loses its own address, so the start is there a second time.
            script = st.Page(
                _ROOT / tabs[0].script, title=page, url_path="start", default=True, visibility="hidden"
            )
            locations.append(Location(page, tabs[0], tabs, script))
    chosen = st.navigation([each.script for each in locations], position="top")
    return next(each for each in locations if each.script is chosen)
