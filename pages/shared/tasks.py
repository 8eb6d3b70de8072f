"""The one way in which a page waits for background work: with its progress and a Stop button."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, Protocol, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.projects.jobs import ANY_CASE, JobKey

from .display import plain
from .session import workspace

Result = TypeVar("Result")
QUIET_SECONDS = 0.3
"""A quick study comes without a flash of progress."""
_PATIENCE_SECONDS, _PREVIEW_SECONDS = 1.0, 3.0
"""Until then, drawing the progress or a preview would only delay the answer."""
_TICK_SECONDS = 0.25


class Work(Protocol):
    """A job in the pool, or a study of many jobs."""

    @property
    def state(self) -> str: ...

    @property
    def seconds(self) -> float: ...

    @property
    def progress(self) -> Any:
        """Shown if it is a share, a text, `(done, total)` or `(text, done, total)`."""

    def wait(self, timeout: float | None = None) -> bool: ...

    def cancel(self) -> None: ...


def computed(
    name: str,
    task: Callable[[], Result],
    *,
    key: Hashable = (),
    label: str = "Working it out",
    button: str | None = None,
    deadline: float | None = None,
    background: bool = False,
    any_case: bool = False,
) -> Result | None:
    """The task's result, kept by `name`, `key` and, unless `any_case`, the data, settings and plan in force.

    With `button`, it starts on a click. None until then, and after a stop or a failure.
    """
    jobs, job_key = workspace().jobs, key_of(name, key, any_case)
    with st.container():
        job = jobs.find(job_key)
        slot = st.empty()
        if job is None and button and not slot.button(plain(button), key=f"start {name}"):
            return None
        slot.empty()
        job = jobs.start(job_key, task, deadline, background)
        wait_for(job, name, label)
        if job.state != "done":
            offer_retry(name, job.message, job.state == "failed", partial(jobs.forget, job_key))
    return job.result


def forget(name: str, *, key: Hashable = (), any_case: bool = False) -> None:
    """Stops that job, or frees its result."""
    workspace().jobs.forget(key_of(name, key, any_case))


def key_of(name: str, key: Hashable = (), any_case: bool = False) -> JobKey:
    space = workspace()
    return JobKey(name, ANY_CASE, key) if any_case else JobKey(name, space.key, (key, space.adopted))


def wait_for(
    work: Work,
    name: str,
    label: str,
    preview: Callable[[Any], None] | None = None,
    *,
    slot: DeltaGenerator | None = None,
    until: Callable[[], bool] = lambda: False,
) -> None:
    """Returns when the work has finished, or `until` holds. Any use of the page meanwhile starts it afresh.

    `preview` draws each new progress, and may hold no widget. `slot` is a place kept further up the page.
    """
    if slot is None:
        slot = st.empty()
        if work.wait(_PATIENCE_SECONDS):
            return
    with slot.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            status = st.container().empty()
            st.button("Stop", key=f"stop {name}", on_click=work.cancel, icon=":material/stop_circle:")
        details = st.empty()
    shown = None
    while not until():
        progress = work.progress
        _show_status(status, work, label, progress)
        if preview and progress is not shown and work.seconds > _PREVIEW_SECONDS:
            with details.container():
                preview(shown := progress)
        if work.wait(_TICK_SECONDS):
            slot.empty()
            return


def offer_retry(
    name: str, message: str, failed: bool, on_retry: Callable[[], None], button: str = "Try again"
) -> None:
    (st.error if failed else st.info)(plain(message))
    st.button(button, key=f"retry {name}", on_click=on_retry)


def _show_status(slot: DeltaGenerator, work: Work, label: str, progress: object) -> None:
    is_queued = work.state == "waiting"
    status = f"{label}: waiting for a free worker" if is_queued else f"{label}… {work.seconds:.0f} s"
    share, details = _read(progress)
    text = plain(" · ".join([status, *details]))
    if share is None:
        slot.markdown(f":primary[:material/progress_activity:] {text}")
    else:
        slot.progress(min(max(share, 0.0), 1.0), text)


def _read(progress: object) -> tuple[float | None, list[str]]:
    """The share that is done, where it is known, and what to say of it."""
    match progress:
        case (str(stage), int(done), int(total)):
            share, details = _read((done, total))
            return share, [stage, *details]
        case (int(done), int(total)) if total > 1:
            return done / total, [f"{done:,} of {total:,}"]
        case float(share):
            return share, []
        case str(stage):
            return None, [stage]
    return None, []
