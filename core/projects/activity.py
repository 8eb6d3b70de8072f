"""What the tabs on one project share in the server's memory: calculations, and findings for the report."""

import threading
import weakref
from collections.abc import Hashable

from ..reports.findings.finding import Finding
from .adopted import Adopted
from .cache import Cache
from .case import Case
from .jobs import Jobs

MOST_SECTIONS = 20


class Activity:
    def __init__(self, owner: str) -> None:
        self.jobs = Jobs(owner)
        self.cache = Cache()
        self._sections: dict[str, tuple[Finding, bool]] = {}
        self._data, self._plan = "", tuple[Hashable, ...]()
        weakref.finalize(self, _stop, self.jobs, self.cache)

    @property
    def sections(self) -> tuple[Finding, ...]:
        return tuple(section for section, _ in self._sections.values())

    def add_section(self, section: Finding, this_plan_only: bool) -> None:
        sections = self._sections | {section.title: (section, this_plan_only)}
        self._sections = dict(list(sections.items())[-MOST_SECTIONS:])

    def remove_section(self, title: str) -> None:
        self._sections = {each: entry for each, entry in self._sections.items() if each != title}

    def keep_to(self, case: Case, adopted: Adopted | None) -> None:
        """Drops what was about other data, or another plan."""
        if case.data.key != self._data:
            self._sections = {}
        if (case.key, adopted) != self._plan:
            self._sections = {title: entry for title, entry in self._sections.items() if not entry[1]}
            self.jobs.keep_to(case.key)
        self._data, self._plan = case.data.key, (case.key, adopted)

    def clear(self) -> None:
        _stop(self.jobs, self.cache)
        self._sections = {}


def _stop(jobs: Jobs, cache: Cache) -> None:
    cache.clear()
    jobs.clear()


# An activity lasts for as long as one of its tabs has a session, which outlives a reload.
_activities: weakref.WeakValueDictionary[tuple[str, str], Activity] = weakref.WeakValueDictionary()
_finding = threading.Lock()


def activity_for(owner: str, project: str) -> Activity:
    with _finding:
        return _activities.setdefault((owner, project), Activity(owner))
