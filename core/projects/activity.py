"""What the tabs on one project share in the server's memory: calculations and their results."""

import threading
import weakref

from .cache import Cache
from .jobs import Jobs


class Activity:
    def __init__(self, owner: str) -> None:
        self.jobs = Jobs(owner)
        self.cache = Cache()
        weakref.finalize(self, _stop, self.jobs, self.cache)

    def clear(self) -> None:
        _stop(self.jobs, self.cache)


def _stop(jobs: Jobs, cache: Cache) -> None:
    cache.clear()
    jobs.clear()


# An activity lasts for as long as one of its tabs has a session, which outlives a reload.
_activities: weakref.WeakValueDictionary[tuple[str, str], Activity] = weakref.WeakValueDictionary()
_finding = threading.Lock()


def activity_for(owner: str, project: str) -> Activity:
    with _finding:
        return _activities.setdefault((owner, project), Activity(owner))
