"""Ties a browser to its workspace, by a random token that lives in a cookie and never in an address."""

import re
import secrets
import threading
from weakref import WeakValueDictionary

import streamlit as st

from .storage import KEPT_DAYS, Locker, storage_folder, tidy
from .workspace import Workspace

COOKIE = "greensource"
_TOKEN = re.compile(r"[0-9a-f]{64}")

# A workspace stays in memory for as long as one of its tabs has a session.
_open: WeakValueDictionary[str, Workspace] = WeakValueDictionary()
_opening = threading.Lock()


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = _workspace_for(_token())
    found: Workspace = st.session_state["workspace"]
    return found


def cookie_script() -> str:
    """JavaScript that sets the cookie, or renews it."""
    cookie = f"{COOKIE}={_token()}; Path=/; Max-Age={KEPT_DAYS * 86400}; SameSite=Strict"
    return f'document.cookie = "{cookie}" + (location.protocol === "https:" ? "; Secure" : "")'


def _token() -> str:
    if "token" not in st.session_state:
        sent = str(st.context.cookies.get(COOKIE))
        st.session_state["token"] = sent if _TOKEN.fullmatch(sent) else secrets.token_hex(32)
    return str(st.session_state["token"])


def _workspace_for(token: str) -> Workspace:
    if found := _open.get(token):
        return found
    tidy(storage_folder())
    restored = Workspace(Locker(token))
    with _opening:
        return _open.setdefault(token, restored)
