"""Uploading files: nothing changes until they are read, valid and confirmed."""

from dataclasses import dataclass, field, replace
from typing import Literal

import streamlit as st

from core.data.messages import InputError
from core.data.text.words import listing
from core.plan.limits import breaches
from core.problem.assumptions import by_level
from core.projects.adopted import Adopted
from core.projects.case import Record
from core.projects.entries import UNREADABLE
from core.projects.store.state import new_key
from core.reading.cells.grid import MAX_FILE_BYTES
from core.reading.cells.opening import FILE_TYPES, Upload
from core.reading.inquiry import Corrections, without_flags
from pages.data.draft import Draft, Examined, missing_sheets
from pages.data.messages import show_faults
from pages.data.review import review
from pages.data.scorecard import show_scorecard
from pages.shared.display import plain, show_notes
from pages.shared.session import workspace
from pages.shared.tasks import computed, forget

Destination = Literal["replace", "new", "add"]
_PENDING, _ROUND, _CARRIED = "upload pending", "upload round", "upload carried"
_CHOSEN = "chosen_plan"
_LAYOUTS, _MOST_LAYOUTS = "columns", 200
_MOST_SECONDS = 600
_MISSING = {
    "Demand": "**The demand is still missing:** a forecast, or a tender with quantities.",
    "Offers": "**Prices are still missing:** a price list, quotations or a bid comparison.",
}


@dataclass
class _Pending:
    draft: Draft
    examined: Examined | None = None
    job: str = field(default_factory=lambda: f"read {new_key()}")


def upload_section() -> bool:
    """Whether files are waiting to be confirmed."""
    round_ = st.session_state.setdefault(_ROUND, 0)
    destination = _chosen_destination(round_)
    uploads = _uploads(round_)
    if not uploads:
        _hold(None)
        return False
    pending = _pending(uploads, destination)
    with st.container():
        if pending.examined is None:
            pending.examined = computed(
                pending.job, pending.draft.examine, label="Reading", deadline=_MOST_SECONDS, any_case=True
            )
    if pending.examined is None:
        st.button("Discard", on_click=_discard)
        return True
    forget(pending.job, any_case=True)
    if pending.examined.needs_no_review:
        _use(pending.draft, pending.examined, destination)
        st.rerun()
    _show(pending.draft, pending.examined, destination)
    return True


def _uploads(round_: int) -> tuple[Upload, ...]:
    """Streamlit empties the box when its page is left, so files that were waiting are carried over."""
    key = f"upload files {round_}"
    if key not in st.session_state and (held := st.session_state.get(_PENDING)):
        st.session_state[_CARRIED] = held.draft.uploads
    files = st.file_uploader(
        "Your forecast, prices or bids, scorecard or purchase history, just as they are. Or a saved "
        "workbook or plan pack.",
        type=list(FILE_TYPES),
        accept_multiple_files=True,
        max_upload_size=MAX_FILE_BYTES >> 20,
        key=key,
    )
    dropped = tuple(Upload(file.name, file.getvalue()) for file in files)
    names = {each.name for each in dropped}
    carried = tuple(each for each in st.session_state.get(_CARRIED, ()) if each.name not in names)
    with st.container():
        if carried:
            st.caption(plain(f"Still waiting from before: {listing(each.name for each in carried)}."))
    return carried + dropped


def _chosen_destination(round_: int) -> Destination:
    space = workspace()
    choices: dict[Destination, tuple[str, str]] = {
        "replace": ("Replace my data", "Your saved cases and a copy are kept."),
        "new": ("Start a new project", "Only these files are used."),
        "add": (f"Add to {'the sample' if space.is_sample else 'my data'}", "They update what they match."),
    }
    if space.is_sample:
        del choices["replace"]
    default = "add" if not space.is_whole and not space.case.data.faults else next(iter(choices))
    return st.radio(
        "The files",
        list(choices),
        list(choices).index("new" if "new" in st.query_params else default),
        format_func=lambda each: choices[each][0],
        captions=[caption for _, caption in choices.values()],
        horizontal=True,
        label_visibility="collapsed",
        key=f"upload into {space.project_id} {round_}",
        persist_state="session",
    )


def _pending(uploads: tuple[Upload, ...], destination: Destination) -> _Pending:
    """Corrections outlive the adding of a further file."""
    space, draft = workspace(), Draft(uploads, corrections=_remembered())
    if destination == "add":
        title = f"Sample {space.title}" if space.is_sample else space.title
        draft = replace(draft, base=space.dataset, base_title=title)
    held: _Pending | None = st.session_state.get(_PENDING)
    if held and held.draft.uploads == uploads and held.draft.base is draft.base:
        return held
    if held and set(held.draft.uploads) <= set(uploads):
        draft = replace(draft, corrections=held.draft.corrections)
    _hold(pending := _Pending(draft))
    return pending


def _hold(pending: _Pending | None) -> None:
    if earlier := st.session_state.get(_PENDING):
        forget(earlier.job, any_case=True)
    st.session_state[_PENDING] = pending


def _remembered() -> Corrections:
    return Corrections(layouts=workspace().remembered(_LAYOUTS, {}))


def _correct(corrections: Corrections) -> None:
    if held := st.session_state.get(_PENDING):
        _hold(_Pending(replace(held.draft, corrections=corrections)))


def _use(draft: Draft, examined: Examined, destination: Destination) -> None:
    space, data = workspace(), examined.data
    if data is None or st.session_state.get(_PENDING) is None:  # A second click finds them in use.
        return
    if destination == "add":
        try:
            space.edit(data.dataset, data.title, change=f"Add {draft.files}")
        except InputError as error:
            space.notices.append(str(error))
            return
    else:
        cases = [record for record in examined.saved_cases if _CHOSEN not in record]
        space.use(data, cases, as_new_project=destination == "new")
        for record in (each for each in examined.saved_cases if _CHOSEN in each and len(draft.uploads) == 1):
            _restore_adopted(record)
    space.remember(_LAYOUTS, dict(list(draft.corrections.layouts.items())[-_MOST_LAYOUTS:]))
    st.session_state["upload done"] = True
    st.query_params.pop("new", None)
    _discard()


def _restore_adopted(record: Record) -> None:
    space = workspace()
    try:
        adopted = Adopted.from_record(record[_CHOSEN], space.problem)
    except UNREADABLE:
        adopted = None
    if (
        adopted
        and adopted.plan.outcome
        and not breaches(space.problem, adopted.plan.outcome, adopted.plan.need)
    ):
        space.adopt(adopted.plan, adopted.label)
    else:
        space.notices.append("The plan chosen in this pack no longer fits its data, so it was solved afresh.")


def _discard() -> None:
    st.session_state[_ROUND] += 1
    st.session_state.pop(_CARRIED, None)
    _hold(None)


def _show(draft: Draft, examined: Examined, destination: Destination) -> None:
    data, reading = examined.data, examined.reading
    _say_how_it_stands(examined, destination)
    with st.container(horizontal=True):
        arguments = (draft, examined, destination)
        st.button("Use these files", type="primary", disabled=data is None, on_click=_use, args=arguments)
        st.button("Discard", on_click=_discard)
        if draft.corrections != (start := _remembered()):
            st.button("Undo my corrections", on_click=_correct, args=(start,))
    with st.container():
        if data and data.built is None:
            show_scorecard(data.dataset)
    with st.container():
        show_notes(replace(note, text=without_flags(note.text)) for note in by_level(reading.dataset.notes))
    review(reading, draft.corrections, _correct)


def _say_how_it_stands(examined: Examined, destination: Destination) -> None:
    data, reading, space = examined.data, examined.reading, workspace()
    missing = " ".join(_MISSING[sheet] for sheet in missing_sheets(reading.dataset))
    if data:
        ready = f"**Ready:** {plain(data.contents)}. Check below that we understood your files."
        if data.built is None and destination != "add" and space.is_whole and not space.is_sample:
            ready += " To score the suppliers of your plan with it, choose **Add to my data**."
        st.success(ready, icon=":material/check:")
    elif examined.faults:
        show_faults(examined.faults, "The data in use is unchanged.")
    elif reading.column_questions or not missing:
        st.info("Answer below what the files leave open.", icon=":material/help:")
    else:
        other_way = "" if destination == "add" else ", or choose to add to the data in use"
        st.info(f"{missing} Upload that too{other_way}.", icon=":material/add:")
