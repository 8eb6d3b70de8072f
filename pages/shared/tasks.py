"""Work done in the pool while the page waits for it, with progress and a Stop button."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st

from core.workers.job import Job

from .display import plain
from .jobs import JobKey
from .session import workspace

Result = TypeVar("Result")
# A quick answer comes without a flash of progress.
_QUIET_SECONDS = 0.3
_TICK_SECONDS = 0.25


def computed(
    name: str,
    task: Callable[[], Result],
    *,
    key: Hashable = (),
    label: str = "Working it out",
    button: str | None = None,
    deadline: float | None = None,
    background: bool = False,
) -> Result | None:
    """The task's result, kept by `name`, `key` and the data, settings and plan in force.

    With `button`, it starts on a click. None until then, and after a stop or a failure.
    """
    space = workspace()
    job_key = JobKey(name, space.key, (key, space.adopted))
    with st.container():
        job = space.jobs.find(job_key)
        slot = st.empty()
        if job is None and button and not slot.button(plain(button), key=f"start {name}"):
            return None
        slot.empty()
        job = space.jobs.start(job_key, task, deadline, background)
        wait_for(job, name, label)
        if job.state != "done":
            offer_retry(job_key, job.message, failed=job.state == "failed")
    return job.result


def wait_for(job: Job[Any], name: str, label: str, preview: Callable[[Any], None] | None = None) -> None:
    """Returns when the job has finished. Any use of the page meanwhile starts the script afresh."""
    slot = st.empty()
    if job.wait(_QUIET_SECONDS):
        return
    with slot.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            status = st.container().empty()
            st.button("Stop", key=f"stop {name}", on_click=job.cancel, icon=":material/stop_circle:")
        details = st.empty()
    shown = None
    while not job.finished:
        progress = job.progress
        _show_status(status, job, label, progress)
        if preview and progress is not shown:
            with details.container():
                preview(shown := progress)
        job.wait(_TICK_SECONDS)
    slot.empty()


def offer_retry(key: JobKey, message: str, failed: bool, button: str = "Try again") -> None:
    (st.error if failed else st.info)(plain(message))
    st.button(button, key=f"retry {key.name}", on_click=workspace().jobs.forget, args=(key,))


def _show_status(slot: Any, job: Job[Any], label: str, progress: object) -> None:
    text = (
        f"{label}: waiting for a free worker" if job.state == "waiting" else f"{label}… {job.seconds:.0f} s"
    )
    match progress:
        case (int(done), int(total)) if total:
            slot.progress(min(done / total, 1.0), plain(f"{text} · {done} of {total}"))
        case float(share):
            slot.progress(min(max(share, 0.0), 1.0), plain(text))
        case _:
            detail = f" · {progress}" if isinstance(progress, str) else ""
            slot.markdown(f":primary[:material/progress_activity:] {plain(text + detail)}")
