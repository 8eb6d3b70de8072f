"""Where a browser's work is kept between visits: a few private files, which expire."""

import gzip
import hashlib
import json
import os
import sys
import tempfile
import time
import zlib
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

KEPT_DAYS = 30
MOST_BROWSERS = 200
MOST_BYTES = 500_000_000
_SUFFIX = ".json.gz"


def storage_folder() -> Path:
    if chosen := os.environ.get("GREENSOURCE_STORAGE"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA", Path.home())) / "greensource"
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state") / "greensource"


class Locker:
    """One browser's files. They are named by a hash, so listing the folder gives away no token."""

    def __init__(self, token: str, folder: Path | None = None) -> None:
        self.folder = folder or storage_folder()
        self._name = hashlib.sha256(token.encode()).hexdigest()

    def read(self, part: str) -> Any:
        """None if there is no such part; raises ValueError for a damaged one."""
        path = self._path(part)
        try:
            content = json.loads(gzip.decompress(path.read_bytes()))
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"{path} cannot be read") from error
        with suppress(OSError):
            path.touch()
        return content

    def write(self, part: str, content: object) -> None:
        """All or nothing, and readable by this user alone."""
        packed = gzip.compress(json.dumps(content).encode(), compresslevel=1)
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        handle, draft = tempfile.mkstemp(_SUFFIX, f"{self._name}.draft-", self.folder)
        with os.fdopen(handle, "wb") as file:
            file.write(packed)
        Path(draft).replace(self._path(part))

    def has(self, part: str) -> bool:
        return self._path(part).exists()

    def erase(self) -> None:
        for path in self.folder.glob(f"{self._name}.*"):
            path.unlink(missing_ok=True)

    def _path(self, part: str) -> Path:
        return self.folder / f"{self._name}.{part}{_SUFFIX}"


def tidy(folder: Path) -> None:
    """Deletes what has expired, and then the least recently used until the rest is within the limits."""
    lockers: dict[str, dict[Path, os.stat_result]] = defaultdict(dict)
    for path in folder.glob(f"{'[0-9a-f]' * 64}.*{_SUFFIX}"):
        with suppress(OSError):
            lockers[path.name[:64]][path] = path.stat()
    last_used = {name: max(stat.st_mtime for stat in files.values()) for name, files in lockers.items()}
    oldest, size = time.time() - KEPT_DAYS * 86400, 0
    for place, name in enumerate(sorted(lockers, key=last_used.__getitem__, reverse=True)):
        size += sum(stat.st_size for stat in lockers[name].values())
        if last_used[name] < oldest or place >= MOST_BROWSERS or size > MOST_BYTES:
            for path in lockers[name]:
                with suppress(OSError):
                    path.unlink()
