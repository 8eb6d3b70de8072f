"""The award that has been signed off."""

from core.data.messages import InputError
from core.projects.cache import Slot
from core.projects.sign_off import latest_sign_off, signed_decision
from core.reports.documents.decision import Decision

from .session import workspace

_SIGNED = Slot[Decision]("signed award")


def signed() -> Decision | None:
    """The latest. One that is damaged is reported, and counts as none."""
    space = workspace()
    if (record := latest_sign_off(space.saved_cases)) is None:
        return None
    try:
        return space.cache.get(_SIGNED, record, lambda: signed_decision(record))
    except InputError as error:
        space.notices.append(str(error))
        return None
