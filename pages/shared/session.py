"""Ties a tab to its workspace, and a browser to a random token in a cookie, never in an address."""

import re
import secrets

import streamlit as st

from core.projects.visitor import COOKIE_DAYS, is_own_computer, login, store_of
from core.projects.workspace import Workspace

COOKIE = "greensource"
_TOKEN = re.compile(r"[0-9a-f]{64}")

# Tabs opened together on a first visit are each offered a token. The first to set its own wins, and the
# others load again to take that one: only once, in case a proxy keeps the cookie from the server.
_SET_COOKIE = """{
  const claim = () => {
    const held = document.cookie.match(/(?:^|; )%(name)s=([0-9a-f]{64})/)?.[1];
    if (held && held !== "%(token)s" && sessionStorage.getItem("%(name)s") !== "reloaded") {
      sessionStorage.setItem("%(name)s", "reloaded");
      return location.reload();
    }
    const secure = location.protocol === "https:" ? "; Secure" : "";
    document.cookie = "%(name)s=%(token)s; Path=/; Max-Age=%(seconds)d; SameSite=Strict" + secure;
  };
  claim();
  setTimeout(claim, 500);
}"""


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        store = store_of(_token(), st.get_option("server.address"), st.context.headers)
        st.session_state["workspace"] = Workspace(store)
    found: Workspace = st.session_state["workspace"]
    return found


def on_own_computer() -> bool:
    return is_own_computer(st.get_option("server.address"), st.context.headers)


def is_logged_in() -> bool:
    return bool(login(st.context.headers))


def cookie_script() -> str:
    """JavaScript that sets the cookie, or renews it."""
    return _SET_COOKIE % {"name": COOKIE, "token": _token(), "seconds": COOKIE_DAYS * 86400}


def _token() -> str:
    if "token" not in st.session_state:
        sent = str(st.context.cookies.get(COOKIE))
        st.session_state["token"] = sent if _TOKEN.fullmatch(sent) else secrets.token_hex(32)
    return str(st.session_state["token"])
