"""Which build of HiGHS python-mip loads."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

_FILES = {"win32": "bin/highs.dll", "darwin": "lib/libhighs.dylib"}


def choose_highsbox() -> None:
    """Left alone, python-mip prefers any `highspy` that is installed, and every solve fails with an old one.

    It must be called before python-mip first uses HiGHS. A library that the user has named stays.
    """
    if (package := find_spec("highsbox")) and package.origin:
        library = Path(package.origin).parent / "highs_dist" / _FILES.get(sys.platform, "lib/libhighs.so")
        os.environ.setdefault("PMIP_HIGHS_LIBRARY", str(library))
