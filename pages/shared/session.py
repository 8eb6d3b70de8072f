"""Ties a browser to a random token in a cookie, and a tab to the project that its address names."""

import re
import secrets
from contextlib import suppress
from pathlib import Path

import streamlit as st

from core.projects.store.database import StoreError
from core.projects.visitor import COOKIE_DAYS, browser_of, is_own_computer, store_of
from core.projects.workspace import Workspace

COOKIE = "greensource"
_TOKEN = re.compile(r"[0-9a-f]{64}")
_TAB, _ASKED_FOR = "browser tab", "project asked for"
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def workspace() -> Workspace:
    found: Workspace | None = st.session_state.get("workspace")
    if found is None:
        store = store_of(_token(), st.get_option("server.address"), st.context.headers)
        st.session_state[_ASKED_FOR] = st.query_params.get("project")
        found = st.session_state["workspace"] = Workspace(store, st.session_state[_ASKED_FOR])
    return found


def on_own_computer() -> bool:
    return is_own_computer(st.get_option("server.address"), st.context.headers)


def connect_tab() -> None:
    """Once in each run. It draws nothing."""
    project = workspace().project_id
    # Streamlit sends a restarted server the query that it last set or saw, and the address only without one.
    if st.query_params and st.query_params.get("project") != project:
        st.query_params["project"] = project
    st.components.v2.component("greensource_tab", js=_SCRIPT)(
        key=_TAB,
        data={
            "cookie": COOKIE,
            "token": _token(),
            "seconds": COOKIE_DAYS * 86400,
            "project": project,
        },
        height=0,
        on_token_change=_take_token,
        on_reconnected_change=lambda: None,
    )


def _token() -> str:
    if "token" not in st.session_state:
        sent = str(st.context.cookies.get(COOKIE))
        st.session_state["token"] = sent if _TOKEN.fullmatch(sent) else secrets.token_hex(32)
    return str(st.session_state["token"])


def _take_token() -> None:
    """The browser holds another than this tab was offered. What the tab has stored meanwhile goes along."""
    held, offered, space = str(st.session_state[_TAB].get("token")), _token(), workspace()
    if held == offered or not _TOKEN.fullmatch(held):
        return
    st.session_state["token"] = held
    if space.store.owner == browser_of(offered):
        store = store_of(held, st.get_option("server.address"), st.context.headers)
        with suppress(StoreError):
            store.take_over(space.store.owner)
        project = space.project_id if space.project.is_stored else st.session_state.get(_ASKED_FOR)
        st.session_state["workspace"] = Workspace(store, project)
