"""Runs the dashboard without a browser."""

import re
import secrets
import tempfile
from html import unescape
from pathlib import Path

import pandas as pd
from streamlit.testing.v1 import AppTest

from core.projects.store.user_store import UserStore
from core.projects.workspace import Workspace

APP = Path(__file__).parents[2] / "app.py"
_STORAGE = tempfile.TemporaryDirectory(prefix="greensource-tests-")


def open_app(page="pages/award/overview.py", dataset=None, store=None):
    """The whole app on that page, with the default sample unless a dataset or a used store is given."""
    space = Workspace(store or UserStore(Path(_STORAGE.name), secrets.token_hex(32)))
    if dataset is not None:
        space.load(dataset, "Test data")
    app = AppTest.from_file(str(APP), default_timeout=120)
    app.session_state["workspace"] = space
    app.run()
    if not page.endswith("overview.py"):
        app.switch_page(page).run()
    assert not app.exception, app.exception
    return app


def click(app, label):
    """The first button whose label is this, or else starts so."""
    buttons = [each for each in app.button if each.label.startswith(label)]
    min(buttons, key=lambda each: each.label != label).click().run()
    assert not app.exception, app.exception
    return app


def workspace_of(app):
    return app.session_state["workspace"]


def text_of(block):
    """The words on an app or a part of it, such as `app.main`, without their escapes."""
    kinds = (
        "title",
        "header",
        "subheader",
        "markdown",
        "caption",
        "text",
        "error",
        "warning",
        "info",
        "success",
    )
    lines = [each.value for kind in kinds for each in getattr(block, kind)]
    lines += [f"{each.label}: {each.value} {each.delta}" for each in block.metric]
    tables = [each.proto.body for each in block.get("html") if each.proto.body.startswith("<table")]
    lines += [unescape(re.sub(r"(<[^>]+>)+", " | ", row)) for table in tables for row in table.split("</tr>")]
    return "\n".join(lines).replace("\\", "").replace("\N{WORD JOINER}", "")


def tables_of(block):
    """The short tables, with their cells as written, and then the grids, with their values."""
    found = []
    for each in block.get("html"):
        if each.proto.body.startswith("<table"):
            rows = [re.findall(r"<t[hd]\b[^>]*>([^<]*)", row) for row in each.proto.body.split("</tr>")[:-1]]
            head, *body = [list(map(unescape, row)) for row in rows]
            found.append(pd.DataFrame(body, columns=head))
    return found + [each.value for each in block.dataframe]
