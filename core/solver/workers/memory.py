"""A worker's memory. A calculation that outgrows the machine must end alone, and leave the server running."""

import contextlib
import os
import sys
from pathlib import Path

_MOST_OF_THE_MACHINE = 0.75


def confine() -> None:
    """Linux then refuses this process more than its share, and ends it first if memory runs out anyway."""
    if sys.platform != "linux":
        return
    import resource

    with contextlib.suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("1000")
    share = int(_MOST_OF_THE_MACHINE * os.sysconf("SC_PHYS_PAGES") * resource.getpagesize())
    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if soft == resource.RLIM_INFINITY or share < soft:
        resource.setrlimit(resource.RLIMIT_DATA, (share, hard))


def resident_bytes() -> int:
    """0 where the system does not say."""
    if sys.platform == "win32":
        return 0
    import resource

    try:
        return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize()
    except OSError:
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
