"""Writing files whole or not at all."""

import os
import secrets
import shutil
from pathlib import Path

from proofs.errors import InputError


def write_whole(path: str | os.PathLike[str], text: str) -> None:
    """Write `text` as UTF-8 with LF line ends, making folders as needed.

    A reader sees the old file or the new one, never a part of either.
    """
    data = text.encode("utf-8", "backslashreplace")
    try:
        if Path(path).exists() and not Path(path).is_file():
            Path(path).write_bytes(data)  # a pipe or a device must not be replaced
            return
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
        try:
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another path") from None
