"""The pages and their addresses."""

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


def chosen_page() -> StreamlitPage:
    groups = {
        page: [
            st.Page(
                _ROOT / view.script, title=view.title, url_path=view.address, default=view is award.VIEWS[0]
            )
            for view in views
        ]
        for page, views in PAGES.items()
        if views
    }
    return st.navigation(groups, position="top")
