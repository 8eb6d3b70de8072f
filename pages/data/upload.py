"""Taking files in, and the list of those that wait. Nothing changes until all of them look right."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import streamlit as st

from core.projects.store.state import new_key
from core.reading.cells.grid import MAX_FILE_BYTES
from core.reading.cells.opening import FILE_TYPES, Upload
from pages.data.draft import Destination, Draft, Examined, missing_sheets
from pages.data.keeping import kept_corrections, put_to_use
from pages.data.messages import show_faults
from pages.data.pasted import pasted
from pages.data.pending import FileView, Pending, file_views
from pages.data.review.screen import sheets_job, show_file
from pages.data.stored_review import in_step, store
from pages.shared.display import lead, plain
from pages.shared.session import workspace
from pages.shared.setup.border import ask_border_gaps
from pages.shared.tasks import computed, forget

JUST_USED = "files just used"
_PENDING, _BOX = "files waiting", "upload box"
_MOST_SECONDS = 600
_DESTINATIONS: dict[Destination, str] = {
    "add": "Add to this project",
    "replace": "Replace its data",
    "new": "Start a new project",
}
_STATES = {
    "fault": ":red[:material/error:]",
    "question": ":orange[:material/help:]",
    "unseen": ":gray[:material/radio_button_unchecked:]",
    "right": ":green[:material/check_circle:]",
}
_MISSING = {
    "Demand": "The demand is still missing: add a forecast, or a list of what you need.",
    "Offers": "Prices are still missing: add bids, quotations or a price list.",
}


def waiting() -> Pending | None:
    """Files wait with the project on which they were dropped."""
    held, project = st.session_state.setdefault(_PENDING, {}), workspace().project_id
    pending = held[project] = in_step(held.get(project))
    return pending if pending and pending.draft.uploads else None


def file_box(label: str, *, is_labelled: bool = True) -> None:
    """It hands its files on and is emptied, so that one list shows them all."""
    key = st.session_state.setdefault(_BOX, f"files {new_key()}")

    def dropped() -> None:
        st.session_state[_BOX] = f"files {new_key()}"
        _take(Upload(file.name, file.getvalue()) for file in st.session_state[key])

    st.file_uploader(
        label,
        type=list(FILE_TYPES),
        accept_multiple_files=True,
        max_upload_size=MAX_FILE_BYTES >> 20,
        key=key,
        on_change=dropped,
        label_visibility="visible" if is_labelled else "collapsed",
    )


def paste_box() -> None:
    key = f"paste {st.session_state.get(_BOX)}"

    def read() -> None:
        if (text := st.session_state[key]).strip():
            st.session_state[_BOX] = f"files {new_key()}"
            _take([pasted(text)])

    with (
        st.popover("Paste a table", icon=":material/content_paste:", key=f"open {key}"),
        st.form(f"form {key}", border=False),
    ):
        st.text_area("From a spreadsheet, a message or a PDF", key=key, height=180, width=520)
        st.form_submit_button("Read it", type="primary", on_click=read)


def _take(uploads: Iterable[Upload]) -> None:
    space = workspace()
    if (pending := waiting()) is None:
        is_new = space.is_sample or "new" in st.query_params
        draft = Draft((), space.dataset, "new" if is_new else None, kept_corrections(space, is_new=is_new))
        pending = st.session_state.setdefault(_PENDING, {})[space.project_id] = Pending(
            space.project_id, draft
        )
    pending.add(uploads)


def _discard(pending: Pending) -> None:
    forget(pending.job, any_case=True)
    for upload in pending.draft.uploads:
        forget(sheets_job(upload.name), key=hash(upload.content), any_case=True)
    st.session_state[_PENDING].pop(pending.project, None)
    st.query_params.pop("new", None)


def review(pending: Pending) -> None:
    st.html(Path(__file__).parent / "review" / "screen.css")
    if pending.draft.base is not workspace().dataset:
        pending.read(replace(pending.draft, base=workspace().dataset))
    examined = _examined(pending)
    if examined is None:
        st.button("Discard", on_click=_discard, args=(pending,))
        return
    files = file_views(pending.draft, examined)
    open_files = [each for each in files if each.state(pending.approved) != "right"]
    is_undecided = pending.draft.destination is None and not examined.is_added
    if pending.goes_on and not open_files and examined.data and not is_undecided:
        _use(pending, examined, files)
    file = _in_sight(pending, files, open_files)
    side, main = st.columns([1, 4.4], gap="medium")
    with side:
        _list(pending, examined, files)
    with main, st.container(key="review"):
        if is_undecided and not open_files and examined.data:
            _ask_before_replacing(pending, examined)
            return
        with st.container(key="review-all"):
            _say_what_stops_them(examined, files, bool(open_files))
            is_invalid = examined.faults and not examined.reading.faults
            if is_invalid and (answers := ask_border_gaps(examined.reading.dataset)):
                pending.change(border=answers)
                st.rerun()
        show_file(pending, examined, file)


def _examined(pending: Pending) -> Examined | None:
    with st.container(key="review-reading"):
        if pending.examined is None:
            if pending.reading is not pending.draft:
                forget(pending.job, any_case=True)
                pending.job, pending.reading = f"read {new_key()}", pending.draft
            pending.examined = computed(
                pending.job, pending.draft.examine, label="Reading", deadline=_MOST_SECONDS, any_case=True
            )
    return pending.examined


def _use(pending: Pending, examined: Examined, files: Sequence[FileView]) -> None:
    pending.goes_on = False
    store(None)  # First, since they may start another project.
    if put_to_use(workspace(), pending.draft, examined, files):
        st.session_state[JUST_USED] = True
        _discard(pending)
    st.rerun()


def _in_sight(pending: Pending, files: Sequence[FileView], open_files: Sequence[FileView]) -> FileView:
    by_name = {each.name: each for each in files}
    is_done = pending.goes_on and open_files and all(each.name != pending.file for each in open_files)
    if is_done or pending.file not in by_name:
        names = list(by_name)
        later = [each for each in open_files if pending.file in names[: names.index(each.name)]]
        pending.open([*later, *open_files, *files][0].name)
    return by_name[pending.file]


def _list(pending: Pending, examined: Examined, files: Sequence[FileView]) -> None:
    with st.container(key="files", gap=None):
        for file in files:
            st.button(
                f"{_STATES[file.state(pending.approved)]} {plain(file.name)}",
                key=f"file {file.name}",
                type="secondary" if file.name == pending.file else "tertiary",
                width="stretch",
                on_click=pending.open,
                args=(file.name,),
            )
    with st.container(key="more-files", gap="xsmall"):
        file_box("More files", is_labelled=False)
        paste_box()
        if pending.draft.destination or examined.is_added:
            _destination(pending)
        with st.container(horizontal=True):
            if len(files) > 1:
                st.button("Remove this file", type="tertiary", on_click=pending.remove, args=(pending.file,))
            st.button(
                "Discard all" if len(files) > 1 else "Discard",
                type="tertiary",
                on_click=_discard,
                args=(pending,),
            )


def _destination(pending: Pending) -> None:
    labels = _DESTINATIONS
    if workspace().is_sample:
        labels = {"add": "Add to the sample", "new": labels["new"]}
    now = pending.draft.destination or "add"
    key = f"destination {pending.project} {now}"
    st.radio(
        "The files",
        list(labels),
        list(labels).index(now),
        labels.__getitem__,
        key,
        on_change=lambda: pending.change(destination=st.session_state[key]),
        label_visibility="collapsed",
    )


def _ask_before_replacing(pending: Pending, examined: Examined) -> None:
    def choose(destination: Destination) -> None:
        pending.change(destination=destination)
        pending.goes_on = True
        if destination != "add":  # It was read by itself already.
            pending.examined = examined

    assert examined.data
    lead(
        f"{pending.draft.files} holds a whole project: {examined.data.contents}. Where should it go?",
        f"Replacing keeps the saved cases of “{workspace().name}”, and a copy of it as it is now.",
    )
    with st.container(horizontal=True):
        for destination, label in reversed(_DESTINATIONS.items()):
            st.button(
                label,
                type="primary" if destination == "new" else "secondary",
                on_click=choose,
                args=(destination,),
            )


def _say_what_stops_them(examined: Examined, files: Sequence[FileView], is_any_open: bool) -> None:
    """Beyond what each file's own screen says."""
    names = {each.name for each in files}
    if faults := [each for each in examined.faults if each.place.file not in names]:
        show_faults(faults, "The data in use is unchanged.")
    elif not is_any_open and not examined.data:
        missing = " ".join(_MISSING[sheet] for sheet in missing_sheets(examined.reading.dataset))
        st.info(missing or "Say what each column of the marked table is.", icon=":material/add:")
