"""Keeps the review in progress with its project, so that it outlasts a reload and all tabs share it."""

import json
from base64 import b64decode, b64encode
from typing import Any
from zlib import crc32

import streamlit as st

from core.projects.case import Record
from core.projects.entries import UNREADABLE
from core.projects.store.entries import REVIEW, REVIEW_FILES
from core.reading.cells.opening import Upload
from core.reading.inquiry import Corrections
from core.reading.recipe import Recipe
from pages.data.draft import Draft
from pages.data.keeping import kept_corrections
from pages.data.pending import Pending
from pages.shared.session import workspace

_AGREED = "stored review"


def in_step(pending: Pending | None) -> Pending | None:
    """Stores this tab's review if it has changed. If the stored one has, that takes its place."""
    space = workspace()
    stored, agreed = space.value(REVIEW), _agreed().get(space.project_id)
    if stored != agreed:
        _agreed()[space.project_id] = stored
        mine, pending = pending.draft.uploads if pending else (), _restored(stored)
        if just_dropped := [each for each in mine if not agreed or _mark(each) not in agreed["files"]]:
            pending = pending or Pending(space.project_id, Draft((), space.dataset))
            pending.add(just_dropped)
        if agreed:
            space.notices.append("Another tab has gone on with the files that were waiting here.")
    store(pending)
    return pending


def store(pending: Pending | None) -> None:
    space = workspace()
    record = _record(pending) if pending and pending.draft.uploads else None
    if record == (before := _agreed().get(space.project_id)):
        return
    values: Record = {REVIEW: record}
    if not (pending and record):
        values[REVIEW_FILES] = None
    elif not before or before["files"] != record["files"]:
        values[REVIEW_FILES] = [
            [name, b64encode(content).decode()] for name, content in pending.draft.uploads
        ]
    space.put(values)
    _agreed()[space.project_id] = space.value(REVIEW)


def _agreed() -> dict[str, Record | None]:
    """By project: what this tab last stored or took up."""
    agreed: dict[str, Record | None] = st.session_state.setdefault(_AGREED, {})
    return agreed


def _record(pending: Pending) -> Record:
    said = pending.draft.corrections
    record = {
        "files": list(map(_mark, pending.draft.uploads)),
        "destination": pending.draft.destination,
        "answers": dict(said.answers),
        "headings": dict(said.headings),
        "recipes": {file: [each.to_json() for each in recipes] for file, recipes in said.recipes.items()},
        "known": [each.to_json() for each in said.known],
        "matches": {supplier: dict(lines) for supplier, lines in said.matches.items()},
        "approved": pending.approved,
    }
    as_stored: Record = json.loads(json.dumps(record))
    return as_stored


def _mark(upload: Upload) -> list[object]:
    return [upload.name, crc32(upload.content)]


def _restored(record: Record | None) -> Pending | None:
    try:
        return _pending(record) if record else None
    except UNREADABLE:
        workspace().notices.append("The files that were waiting could not be restored. Drop them here again.")
        return None


def _pending(record: Record) -> Pending:
    space = workspace()
    uploads = tuple(Upload(name, b64decode(content)) for name, content in space.value(REVIEW_FILES))
    corrections = Corrections(
        record["answers"],
        record["headings"],
        {file: list(map(Recipe.from_json, recipes)) for file, recipes in record["recipes"].items()},
        list(map(Recipe.from_json, record["known"])),
        record["matches"],
        kept_corrections(space, is_new=True).layouts,
        is_watched=True,
    )
    approved = {file: _as_tuples(gist) for file, gist in record["approved"].items()}
    draft = Draft(uploads, space.dataset, record["destination"], corrections)
    # Files are put to use by a click, never by opening a tab.
    return Pending(space.project_id, draft, approved=approved, goes_on=False)


def _as_tuples(value: Any) -> Any:
    return tuple(map(_as_tuples, value)) if isinstance(value, list) else value
