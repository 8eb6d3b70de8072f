"""Takes in what the first release stored: for each browser two files, named by its token's hash.

The files stay as they are until their project is deleted.
"""

import gzip
import json
import time
import zlib
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

from .entries import ABOUT, CASE, DATA, PLAN, SETTING
from .user_store import UserStore

_PATTERN = f"{'[0-9a-f]' * 64}.*.json.gz"


def take_in_first_release(store: UserStore, own: str) -> None:
    """The browser's `own`, which is opened next. On the user's own computer, every unclaimed one too."""
    browsers: defaultdict[str, dict[str, Path]] = defaultdict(dict)
    for path in store.database.folder.glob(_PATTERN):
        browser, part, *_ = path.name.split(".")
        browsers[browser][part] = path
    owners = store.imported() if browsers else {}
    for browser, files in browsers.items():
        with suppress(OSError):  # It is tried again at the next visit.
            used = max(path.stat().st_mtime for path in files.values())
            if browser == own and owners.get(browser) != store.owner:
                store.note_opened(_take_in(store, browser, files, used))
            elif browser in owners:
                continue
            elif store.allowance is None:
                _take_in(store, browser, files, used)
            elif time.time() - used > store.allowance.days * 86400:
                for path in files.values():
                    path.unlink()


def _take_in(store: UserStore, browser: str, files: dict[str, Path], used: float) -> str:
    """Either file is of use without the other: a saved case holds its own data."""
    data, state = _read(files.get("data")), _read(files.get("state"))
    values: dict[str, object] = {}
    if data:
        values = {DATA: data, ABOUT: {"title": data.get("title"), "is_sample": data.get("is_sample")}}
    if data and state.get("data") == data.get("key"):
        values |= {SETTING + key: [value] for key, value in state.get("settings", {}).items()}
        values |= {PLAN: state["adopted"]} if state.get("adopted") else {}
    for place, record in enumerate(state.get("saved_cases", ()), 1):
        name = f"{CASE}{record.get('name')}"
        values[f"{name} ({place})" if name in values else name] = record
    notice = (
        f"The settings and saved cases of “{data.get('title')}” could not be restored, because their file "
        "is damaged. Its data is whole. A plan pack that you downloaded holds them."
    )
    return store.take_in(browser, values, used, notice if data and "state" in files and not state else "")


def _read(path: Path | None) -> dict[str, Any]:
    """Empty for a file that is missing or damaged."""
    content = path.read_bytes() if path else b""
    try:
        record = json.loads(gzip.decompress(content))
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError):
        return {}
    return record if isinstance(record, dict) else {}
