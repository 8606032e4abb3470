"""Read a file with a clear error, and write one whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Mapping

from liang.errors import LiangError
from liang.limits import LARGEST_FILE

StrPath = str | os.PathLike[str]


def read_bytes(path: str, is_text: bool = True) -> bytes:
    blocks: list[bytes] = []
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            while size <= LARGEST_FILE and (block := file.read(1 << 20)):
                # Even UTF-32 has fewer zeros in a row.
                if is_text and not blocks and (zeros := block.find(bytes(8))) >= 0:
                    raise not_text(path, block.count(b"\n", 0, zeros) + 1)
                blocks.append(block)  # in blocks, because a pipe or a device has no size
                size = max(size, len(blocks) << 20)
    except LiangError:
        raise
    except (OSError, ValueError) as error:  # a name with a zero byte gives the second
        raise cannot("read", path, error) from None
    if size > LARGEST_FILE:
        raise LiangError(f"it is larger than the limit of {LARGEST_FILE >> 20:,} MiB", path)
    return b"".join(blocks)


def check_writable(path: StrPath) -> None:
    """Fail now, and not after the work, if `write_files` could not write here."""
    path = os.fspath(path)
    try:
        if os.path.isdir(path):
            raise LiangError("cannot write it: it is a folder", path)
        if os.path.exists(path) and not os.access(path, os.W_OK):
            raise LiangError("cannot write it: permission denied", path)
        if not _is_device(path):
            os.remove(_write_draft(os.path.realpath(path), b""))
    except OSError as error:
        raise cannot("write", path, error) from None


def write_files(contents: Mapping[str, bytes]) -> None:
    """Write drafts beside the files, and rename them only when all are on the disk."""
    drafts: dict[str, str] = {}
    path = None
    try:
        for path, data in contents.items():
            check_writable(path)
            if _is_device(path):
                with open(path, "wb") as device:
                    device.write(data)
            else:
                drafts[path] = _write_draft(os.path.realpath(path), data)
        for path in list(drafts):
            os.replace(drafts[path], os.path.realpath(path))
            del drafts[path]
    except OSError as error:
        raise cannot("write", path, error) from None
    finally:
        for draft in drafts.values():
            os.remove(draft)


def _write_draft(target: str, data: bytes) -> str:
    draft = os.path.join(os.path.dirname(target), f".liang-{os.urandom(6).hex()}.tmp")
    file = open(draft, "xb")  # noqa: SIM115
    try:
        with file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(draft, os.stat(target).st_mode & 0o777)
    except BaseException:
        os.remove(draft)
        raise
    return draft


def _is_device(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def cannot(verb: str, path: str | None, error: Exception) -> LiangError:
    reason = getattr(error, "strerror", None) or str(error)
    return LiangError(f"cannot {verb} it: {reason[0].lower()}{reason[1:]}", path)


def not_text(path: str, line: int) -> LiangError:
    return LiangError("it holds a zero byte, so it is not a text file", path, line)
