"""Whose projects a browser sees."""

import hashlib
import os
from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import urlsplit

from .store.database import StoreError, storage_folder
from .store.format_1 import take_in_first_release
from .store.user_store import LOGIN, Allowance, UserStore

THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")
COOKIE_DAYS = 400
"""The longest that browsers keep a cookie."""
ALLOWANCE = Allowance(days=COOKIE_DAYS, megabytes=500)
_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-Ip", "Via")
_PASSED_TO_LOGIN = "The projects that this browser made before there was a login now belong to your login."
_LEFT_WITH_COMPUTER = (
    "The projects that were made on this computer before it had logins are kept, but no login sees them. "
    "To move one, start Greensource there without the login, and download its plan pack."
)


def is_own_computer(listens_on: str | None, headers: Mapping[str, str]) -> bool:
    """A proxy on the same machine also calls from localhost, so any sign of one means a shared server."""
    if os.environ.get("GREENSOURCE_SHARED") or os.environ.get("GREENSOURCE_LOGIN_HEADER"):
        return False
    addresses = [f"//{headers.get('Host', 'localhost')}", headers.get("Origin", "//localhost")]
    try:
        hosts = [listens_on, *(urlsplit(address).hostname for address in addresses)]
    except ValueError:
        return False
    return all(host in THIS_COMPUTER for host in hosts) and not any(map(headers.get, _PROXY_HEADERS))


def login(headers: Mapping[str, str]) -> str:
    """The name that the proxy vouches for, where the server is set up to trust one."""
    header = os.environ.get("GREENSOURCE_LOGIN_HEADER")
    return headers.get(header, "") if header else ""


def store_of(token: str, listens_on: str | None, headers: Mapping[str, str]) -> UserStore:
    browser, name = browser_of(token), login(headers)
    store = computers = UserStore(storage_folder(), "this computer")
    if not is_own_computer(listens_on, headers):
        store = UserStore(storage_folder(), LOGIN + name if name else browser, ALLOWANCE)
    with suppress(StoreError):  # The first change says so, and the earlier work waits for the next visit.
        if name and store.take_over(browser):
            store.notify(_PASSED_TO_LOGIN)
        take_in_first_release(store, browser)
        if name and computers.last_project() and not store.last_project():
            store.notify(_LEFT_WITH_COMPUTER)
    return store


def browser_of(token: str) -> str:
    """The store holds only a token's hash, so reading it lets no one pose as that browser."""
    return hashlib.sha256(token.encode()).hexdigest()
