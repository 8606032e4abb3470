"""Many files, into another folder or in place. One bad file does not stop the others."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from liang.documents.files import Document, drafting
from liang.documents.kinds import KINDS, kind_of
from liang.documents.marking import Marking
from liang.documents.tally import Tally
from liang.errors import LiangError
from liang.formats.files import cannot
from liang.formats.streams import read_blocks

_NOT_OURS = ("node_modules", "__pycache__", "site-packages")
OnFile = Callable[[int, int], object]  # how many are done, and of how many


@dataclass
class FolderResult:
    """The paths of the `documents` that were done, of the `others`, which are as they were, and
    an error for each file that `failed`."""

    documents: list[str] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    failed: list[LiangError] = field(default_factory=list)


class Job(NamedTuple):
    path: str
    output: str
    is_document: bool
    kind: str | None = None  # if the user named it, or a folder's file has it by name
    is_named: bool = False  # by the user, and not found in a folder


def jobs_in(folder: str, output: str, only: str | None, failed: list[LiangError]) -> Iterator[Job]:
    """`only` is the one kind of document to do. What is hidden, such as .git, is no document."""
    if not os.path.isdir(folder):
        raise LiangError("it is not a folder", folder)
    if os.path.exists(output) and not os.path.isdir(output):
        raise LiangError("it is a file, and the output for a folder must be a folder", output)
    real_folder, real_output = os.path.realpath(folder), os.path.realpath(output)
    if real_folder != real_output and _lies_in(real_folder, real_output):
        raise LiangError(f"it lies inside the output, {output}. Write to another folder", folder)

    def note(error: OSError) -> None:
        failed.append(cannot("read", error.filename, error))

    for parent, folders, files in os.walk(folder, onerror=note):
        inside = os.path.relpath(parent, folder)
        is_ours = inside == "." or not any(map(_is_hidden, inside.split(os.sep)))
        links = [name for name in folders if os.path.islink(os.path.join(parent, name))]
        folders[:] = sorted(
            name
            for name in folders
            if name not in links and os.path.realpath(os.path.join(parent, name)) != real_output
        )
        if not (files or folders or links):
            yield Job(parent, os.path.normpath(os.path.join(output, inside)), False)
        for name in sorted([*files, *links]):
            path = os.path.join(parent, name)
            kind = kind_of(os.path.join(inside, name))
            is_document = is_ours and kind in ((only,) if only else KINDS)
            is_document = is_document and not _is_hidden(name) and _is_plain_file(path)
            yield Job(path, os.path.normpath(os.path.join(output, inside, name)), is_document, kind)


def run_jobs(
    jobs: list[Job],
    marking: Marking,
    encoding: str | None,
    result: FolderResult,
    progress: OnFile | None,
    only_checks: bool = False,
) -> Tally:
    total = Tally()
    for number, job in enumerate(jobs, 1):
        try:
            tally = (_check if only_checks else _run)(job, marking, encoding)
            if tally:
                total.add(tally)
            if not os.path.isdir(job.path):
                (result.documents if tally else result.others).append(job.path)
        except LiangError as error:
            result.failed.append(error)
        if progress:
            progress(number, len(jobs))
    return total


def _check(job: Job, marking: Marking, encoding: str | None) -> Tally | None:
    return Document(job.path, job.kind, marking, encoding).check() if job.is_document else None


def _run(job: Job, marking: Marking, encoding: str | None) -> Tally | None:
    is_in_place = os.path.abspath(job.path) == os.path.abspath(job.output)
    try:
        if not (is_in_place or job.is_named):
            os.makedirs(os.path.dirname(job.output) or ".", exist_ok=True)
            if os.path.islink(job.output):  # from an earlier run; it may lead to the input
                os.remove(job.output)
        try:
            if job.is_document:
                return Document(job.path, job.kind, marking, encoding).write_file(job.output)
        except LiangError as error:
            # The copy of a site must not lack the page.
            if not (is_in_place or job.is_named or error.cause.startswith("cannot ")):
                _copy(job.path, job.output)
            raise
        if not is_in_place:
            _copy(job.path, job.output)
    except OSError as error:
        raise cannot("write", job.output, error) from None
    return None


def _copy(path: str, output: str) -> None:
    if os.path.islink(path):
        if os.path.isfile(output):
            os.remove(output)
        os.symlink(os.readlink(path), output)
    elif os.path.isdir(path):
        os.makedirs(output, exist_ok=True)
    elif os.path.isfile(path):
        with drafting(output, mode_of=path) as draft:
            draft.writelines(read_blocks(path))
        status = os.stat(path)
        os.utime(output, ns=(status.st_atime_ns, status.st_mtime_ns))
    else:
        raise LiangError("it is a pipe, a socket or a device, and cannot be copied", path)


def _lies_in(path: str, folder: str) -> bool:
    return os.path.join(path, "").startswith(os.path.join(folder, ""))


def _is_hidden(name: str) -> bool:
    return name.startswith(".") or name in _NOT_OURS


def _is_plain_file(path: str) -> bool:
    return os.path.isfile(path) and not os.path.islink(path)
