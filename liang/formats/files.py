"""Read a file with a clear error, and write one whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import BinaryIO

from liang.errors import LiangError
from liang.limits import LARGEST_FILE

StrPath = str | os.PathLike[str]


# A command keeps each file that it has read from being replaced. A program may do as it likes.
_inputs: set[str] | None = None
_replaceable: set[str] = set()


def guard_inputs() -> None:
    global _inputs
    _inputs = set()


def allow_replacing(*paths: str) -> None:
    """For the files that it is a command's purpose to read and to write."""
    _replaceable.update(map(os.path.realpath, paths) if _inputs is not None else ())


def read_bytes(
    path: str, is_text: bool = True, is_input: bool = True, unless: bytes | None = None
) -> bytes:
    """A file `is_text` unless it starts with the bytes `unless`."""
    blocks: list[bytes] = []
    try:
        with open(path, "rb") as file:
            if is_input and _inputs is not None:
                _inputs.add(path)
            size = os.fstat(file.fileno()).st_size
            while size <= LARGEST_FILE and (block := file.read(1 << 20)):
                is_text = is_text and not (unless and block.startswith(unless))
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
        raise too_large(path)
    return b"".join(blocks)


def check_writable(path: StrPath) -> None:
    """Fail now, and not after the work, if `write_files` could not write here."""
    path = os.fspath(path)
    try:
        _check_replaceable(path)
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


@contextmanager
def replacing(path: str, mode_of: str | None = None) -> Iterator[BinaryIO]:
    """A draft to write to, which takes the file's place only if all goes well and it differs.
    A new file gets the permissions of `mode_of`."""
    if _is_device(path) and not os.path.isdir(path):
        with _named(path), open(path, "wb") as device:
            yield device
        return
    target = os.path.realpath(path)
    exists = os.path.exists(target)
    if exists:
        _check_replaceable(path)
    with _named(path), _draft_for(target, is_durable=False, mode_of=mode_of) as file:
        yield file
        file.flush()
        differs = not (exists and have_same_bytes(file.name, target))
        if exists and differs:
            os.fsync(file.fileno())
    with _named(path):
        try:
            if differs:
                os.replace(file.name, target)
        finally:
            with suppress(FileNotFoundError):
                os.remove(file.name)


def have_same_bytes(path: str, other: str) -> bool:
    if os.path.getsize(path) != os.path.getsize(other):
        return False
    with open(path, "rb") as one, open(other, "rb") as two:
        return all(block == two.read(1 << 16) for block in iter(lambda: one.read(1 << 16), b""))


def is_same_file(path: StrPath, other: StrPath) -> bool:
    try:
        return os.path.isfile(path) and os.path.samefile(path, other)
    except (OSError, ValueError):
        return False


def check_not_input(output: StrPath, inputs: Iterable[StrPath | None]) -> None:
    if any(is_same_file(path, output) for path in inputs if path):
        cause = "it is also an input of this command, and would be lost. Write to another file"
        raise LiangError(cause, os.fspath(output))


@contextmanager
def _named(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot("write", path, error) from None


@contextmanager
def _draft_for(target: str, is_durable: bool, mode_of: str | None = None) -> Iterator[BinaryIO]:
    """It is closed afterwards, and removed if anything failed."""
    draft = os.path.join(os.path.dirname(target), f".liang-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if model := target if os.path.exists(target) else mode_of:
                _copy_permissions(model, draft, with_owner=model == target)
            yield file
            file.flush()
            if is_durable:
                os.fsync(file.fileno())
    except BaseException:
        with suppress(OSError):
            os.remove(draft)
        raise


def _copy_permissions(model: str, draft: str, with_owner: bool) -> None:
    status = os.stat(model)
    # A new file that nobody may write could not be replaced by the next run.
    os.chmod(draft, status.st_mode & 0o777 | (0 if with_owner else 0o200))
    if with_owner and hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(draft, status.st_uid, status.st_gid)


def _write_draft(target: str, data: bytes) -> str:
    with _draft_for(target, is_durable=bool(data)) as file:
        file.write(data)
    return file.name


def _check_replaceable(path: str) -> None:
    if _inputs and os.path.realpath(path) not in _replaceable:
        check_not_input(path, _inputs)
    if os.path.isdir(path):
        raise LiangError("cannot write it: it is a folder", path)
    if os.path.exists(path) and not os.access(path, os.W_OK):
        raise LiangError("cannot write it: permission denied", path)


def _is_device(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def cannot(verb: str, path: str | None, error: Exception) -> LiangError:
    reason = getattr(error, "strerror", None) or str(error)
    return LiangError(f"cannot {verb} it: {reason[0].lower()}{reason[1:]}", path)


def too_large(path: str) -> LiangError:
    return LiangError(f"it is larger than the limit of {LARGEST_FILE >> 20:,} MiB", path)


def not_text(path: str, line: int) -> LiangError:
    return LiangError("it holds a zero byte, so it is not a text file", path, line)
