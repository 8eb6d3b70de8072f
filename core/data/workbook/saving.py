"""Writing a file so that a failure leaves the old one, and never half of a new one."""

import secrets
import shutil
from pathlib import Path


def save_whole(path: Path, content: bytes) -> None:
    path = path.resolve()
    draft = path.with_name(f".greensource-{secrets.token_hex(6)}.tmp")
    try:
        draft.write_bytes(content)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
