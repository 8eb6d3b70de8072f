"""The pages and their addresses."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

_FOLDER = Path(__file__).parents[1]
# Script, title and address. The first group stands in the bar itself, and the others are menus.
PAGES = {
    "": (
        ("plan/overview.py", "Overview", "overview"),
        ("plan/orders.py", "Orders", "orders"),
        ("plan/stock.py", "Stock and backorders", "stock"),
        ("plan/carbon.py", "Carbon", "carbon"),
        ("plan/suppliers.py", "Suppliers", "suppliers"),
        ("plan/current.py", "Against today", "against-today"),
    ),
    "What if": (
        ("plan/awards.py", "Awards", "awards"),
        ("studies/tradeoffs.py", "Trade-offs", "trade-offs"),
        ("studies/sensitivity.py", "Sensitivity", "sensitivity"),
        ("studies/policy.py", "Carbon policy", "policy"),
        ("studies/stress.py", "Stress test", "stress"),
        ("studies/compare.py", "Compare cases", "compare"),
    ),
    "Inputs": (
        ("data/data.py", "Data", "data"),
        ("plan/again.py", "Plan again", "plan-again"),
        ("data/scores.py", "Scores", "scores"),
        ("data/footprints.py", "Footprints", "footprints"),
        ("data/rules.py", "Rules", "rules"),
        ("data/projects.py", "Projects", "projects"),
    ),
}


def chosen_page() -> StreamlitPage:
    groups = {
        group: [st.Page(_FOLDER / script, title=title, url_path=address) for script, title, address in pages]
        for group, pages in PAGES.items()
    }
    return st.navigation(groups, position="top")
