"""Uploading files: nothing changes until they are read, valid and confirmed."""

from dataclasses import replace

import streamlit as st

from core.plan.limits import breaches
from core.problem.assumptions import by_level
from core.reading.cells.grid import MAX_FILE_BYTES
from core.reading.cells.opening import FILE_TYPES, Upload
from core.reading.inquiry import Corrections
from pages.data.draft import Draft
from pages.data.messages import show_faults, summary
from pages.data.review import review
from pages.shared.adopted import Adopted
from pages.shared.case import Data, Record
from pages.shared.display import plain, show_notes
from pages.shared.session import workspace

_DRAFT, _ROUND = "upload draft", "upload round"
_CHOSEN = "chosen_plan"
_STILL_NEEDED = {
    "Demand": "**the demand**: a forecast with a quantity for each product, or a tender with quantities",
    "Offers": "**prices**: a price list, quotations or a bid comparison",
}


def upload_section() -> bool:
    """Whether files are waiting to be confirmed."""
    data, round_ = workspace().case.data, st.session_state.setdefault(_ROUND, 0)
    files = st.file_uploader(
        "Your forecast, prices or bids, and scorecard, just as they are. Or a saved workbook or plan pack.",
        type=list(FILE_TYPES),
        accept_multiple_files=True,
        max_upload_size=MAX_FILE_BYTES >> 20,
        key=f"upload files {round_}",
    )
    theirs = "the sample" if data.is_sample else "my data"
    adds = st.radio(
        "The files",
        (False, True),
        format_func=lambda adds: f"Add to {theirs}" if adds else f"Replace {theirs}",
        captions=("Only these files are used.", "Their figures take the place of the ones they match."),
        horizontal=True,
        label_visibility="collapsed",
        key=f"upload adds {round_}",
    )
    if not files:
        st.session_state.pop(_DRAFT, None)
        return False
    draft = _draft(tuple(Upload(file.name, file.getvalue()) for file in files), data if adds else None)
    with st.spinner("Reading…"):
        outcome = draft.outcome
    if isinstance(outcome, Data) and draft.needs_no_review:
        _use(draft, outcome)
        st.rerun()
    _show(draft)
    return True


def _draft(uploads: tuple[Upload, ...], base: Data | None) -> Draft:
    """Corrections outlive the adding of a further file."""
    draft: Draft = st.session_state.get(_DRAFT) or Draft(uploads, base)
    if (draft.uploads, draft.base) != (uploads, base):
        kept = set(draft.uploads) <= set(uploads)
        draft = Draft(uploads, base, draft.corrections if kept else Corrections())
    st.session_state[_DRAFT] = draft
    return draft


def _correct(corrections: Corrections) -> None:
    st.session_state[_DRAFT] = replace(st.session_state[_DRAFT], corrections=corrections)


def _use(draft: Draft, data: Data) -> None:
    space = workspace()
    if draft.base is None:
        cases = [record for record in draft.saved_cases if _CHOSEN not in record]
        space.load(data.dataset, data.title, saved_cases=cases)
        for record in (each for each in draft.saved_cases if _CHOSEN in each and len(draft.uploads) == 1):
            _restore_adopted(record)
    else:
        space.edit(data.dataset, data.title)
    st.session_state["upload done"] = True
    _discard()


def _restore_adopted(record: Record) -> None:
    space = workspace()
    try:
        adopted = Adopted.from_record(record[_CHOSEN], space.problem)
    except (ValueError, KeyError, TypeError, IndexError):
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
    st.session_state.pop(_DRAFT, None)


def _show(draft: Draft) -> None:
    outcome, reading = draft.outcome, draft.reading
    data = outcome if isinstance(outcome, Data) else None
    if data:
        found = summary(data.problem)
        st.success(
            f"**Ready:** {plain(found)}. Check below that we understood your files.", icon=":material/check:"
        )
    elif isinstance(outcome, tuple) and outcome:
        show_faults(outcome, "The data in use is unchanged.")
    elif draft.missing:
        needed = ", and ".join(_STILL_NEEDED[sheet] for sheet in draft.missing)
        st.info(
            f"Still needed is {needed}. Upload that too, or choose to add to the data in use.",
            icon=":material/add:",
        )
    else:
        st.info("Answer below what the files leave open.", icon=":material/help:")
    with st.container(horizontal=True):
        st.button("Use these files", type="primary", disabled=data is None, on_click=_use, args=(draft, data))
        st.button("Discard", on_click=_discard)
        if draft.corrections != Corrections():
            st.button("Undo my corrections", on_click=_correct, args=(Corrections(),))
    review(reading, draft.corrections, _correct)
    show_notes(by_level(reading.dataset.notes))
