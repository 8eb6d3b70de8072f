"""One file for each supplier, in a zip."""

import io
import re
import zipfile
from collections.abc import Iterable

_LONGEST_NAME = 80


def zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    """Each file comes with the name that it should have."""
    buffer, taken = io.BytesIO(), set[str]()
    with zipfile.ZipFile(buffer, "w") as archive:
        for wanted, content in files:
            name = safe_name(wanted)
            stem, _, suffix = name.rpartition(".")
            copy = 1
            while name.casefold() in taken:
                copy += 1
                name = f"{stem} ({copy}).{suffix}"
            taken.add(name.casefold())
            archive.writestr(name, content)
    return buffer.getvalue()


def safe_name(wanted: str) -> str:
    """A file name that every system allows."""
    stem, _, suffix = wanted.rpartition(".")
    words = re.sub(r"[^\w&()+,' -]", " ", stem.replace(".", "")).split()
    return f"{' '.join(words)[:_LONGEST_NAME].strip()}.{suffix}"
