"""What a result was made for: the data, the settings and any chosen plan. It is JSON."""

from ..data.schema.settings import SETTING_DECLARATIONS
from .adopted import Adopted
from .case import Case, Record


def revision_of(case: Case, adopted: Adopted | None) -> Record:
    """By content, so that a result is up to date again once a change is taken back."""
    return {
        "data": case.data.fingerprint,
        "settings": case.problem.settings.as_dict() if case.data.built else {},
        "plan": adopted and adopted.fingerprint,
    }


def differences(then: Record, now: Record) -> list[str]:
    """In the user's words. A setting that only one release knows is no difference."""
    settings = [
        SETTING_DECLARATIONS[key].label
        for key, value in now["settings"].items()
        if then["settings"].get(key, value) != value
    ]
    data = ["the data"] if then["data"] != now["data"] else []
    return [*data, *settings] or (["the chosen plan"] if then["plan"] != now["plan"] else [])
