from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import Any

import click

import liang
from liang.cli.background import has_another_core, in_background
from liang.cli.options import (
    loading_options,
    missing_source,
    say_if_unexpanded,
    source_option,
    text_options,
    typed_text,
)
from liang.cli.running import check_output_is_not, note, report
from liang.documents.files import Document
from liang.documents.folders import FolderResult, Job, OnFile, jobs_in, run_jobs
from liang.documents.kinds import kind_of
from liang.documents.marking import SOFT_HYPHEN, Marking
from liang.documents.options import DEFAULTS
from liang.documents.sites import warn_of_site_sources
from liang.documents.skipping import Skipping
from liang.documents.tally import Tally
from liang.errors import LiangError, counted
from liang.formats.files import check_not_input, is_same_file
from liang.hyphenator import cutter_of, marking_for
from liang.languages.tags import find_bundled

_FLAGS = ("html", "markdown", "text")
_MANY_FILES = 100


@click.command("hyphenate")
@source_option(required=False, more=" Without it, a book's or a page's own language serves.")
@loading_options
@click.option(
    "--hyphen",
    type=typed_text,
    default=SOFT_HYPHEN,
    metavar="S",
    help="What to put at each break.  [default: a soft hyphen]",
)
@click.option("--html", is_flag=True, help="It is HTML or a template, whatever its ending.")
@click.option("--markdown", is_flag=True, help="It is Markdown.")
@click.option("--text", is_flag=True, help="It is plain text.")
@click.option("--remove", is_flag=True, help="Take soft hyphens out.")
@click.option(
    "--skip",
    multiple=True,
    metavar="NAMES",
    help="More elements and classes to leave alone, such as h1,h2,.note.",
)
@text_options
@click.option(
    "-o", "--output", metavar="OUT", help="A file, or a folder for a folder or many files."
)
@click.option("--in-place", is_flag=True, help="Replace each file.")
@click.option(
    "--check", is_flag=True, help="Write nothing, and end with status 1 if a file would change."
)
@click.argument("files", nargs=-1, metavar="[PATH]...")
def command(files: tuple[str, ...], output: str | None, in_place: bool, **options: Any) -> None:
    """Hyphenate text, HTML, Markdown, EPUB books and folders of them.

    A file's ending gives its kind. With another ending, it must read as prose, and so must
    standard input, which is read if there is no PATH.
    """
    paths, kinds = files or ("-",), [flag for flag in _FLAGS if options[flag]]
    if len(kinds) > 1:
        raise click.UsageError("give only one of --html, --markdown and --text")
    if in_place and (output or "-" in paths):
        raise click.UsageError("--in-place needs files, and no -o")
    if options["check"] and output:
        raise click.UsageError("--check writes nothing, so it takes no -o")
    kind = kinds[0] if kinds else None
    marking, result = _marking(paths, kind, options), FolderResult()
    _end_cleanly_on_signals()
    writes_files = output not in (None, "-")
    if in_place or writes_files or options["check"]:
        tally = _run_on_files(paths, output, kind, marking, options, result)
    else:
        tally = _print(paths, kind, marking, options["encoding"], result)
    for path in sorted(tally.changed) if options["check"] else ():
        note(f"would change {path}")
    if paths != ("-",) or options["check"]:
        note(_summary(result, tally, options, "copied" if writes_files else "left"))
    if result.failed or (options["check"] and tally.changed):
        raise click.exceptions.Exit(1)


def _end_cleanly_on_signals() -> None:
    """As an exception, a signal removes the draft on its way out. A second must not stop that."""
    numbers = [getattr(signal, name) for name in ("SIGHUP", "SIGTERM") if hasattr(signal, name)]

    def end(number: int, _: object) -> None:
        for each in numbers:
            signal.signal(each, lambda *_: None)
        sys.exit(128 + number)

    for number in numbers:
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, end)


def _summary(result: FolderResult, tally: Tally, options: dict[str, Any], fate: str) -> str:
    marks = counted(tally.marks, "mark")
    if options["remove"]:
        marks += " to take out" if options["check"] else " taken out"
    elif tally.samples:
        marks += " in " + ", ".join(sorted(_patterns_named(*source) for source in tally.samples))
    if options["check"]:
        done = f"checked, {len(tally.changed):,} would change"
    else:
        done = "cleared of soft hyphens" if options["remove"] else "hyphenated"
    documents = counted(len(result.documents), "document")
    others = counted(len(result.others), "other file")
    return f"{marks}: {documents} {done}, {others} {fate}, {len(result.failed):,} failed"


def _patterns_named(name: str, tag: str) -> str:
    language = find_bundled(name) if tag else None
    if language is None:
        return f"the patterns of {name}"
    return f"{language.tag} ({'learned' if language.learned else 'published'} patterns)"


def _marking(paths: tuple[str, ...], kind: str | None, options: dict[str, Any]) -> Marking:
    source = options["source"]
    if options["remove"]:
        if options["hyphen"] not in (SOFT_HYPHEN, "&shy;"):
            raise click.UsageError("--remove takes out soft hyphens, and no other --hyphen")
        return Marking(None, skipping=Skipping(options["skip"]))
    hyphenator = None
    if source:
        loading = ("learned", "exceptions", "left", "right", "threshold", "encoding")
        hyphenator = liang.load(source, **{name: options[name] for name in loading})
        say_if_unexpanded(source, cutter_of(hyphenator).words.source)
    elif (
        options["exceptions"]
        or (options["threshold"] and not options["learned"])
        or not any(_may_tell(path, kind) for path in paths)
    ):
        raise missing_source(click.get_current_context(), paths[:3])
    return marking_for(
        hyphenator,
        options["hyphen"],
        {name: options[name] for name in DEFAULTS},
        (options["left"], options["right"]),
        options["threshold"],
        options["learned"],
    )


def _may_tell(path: str, kind: str | None) -> bool:
    """Whether it may say what its language is."""
    return os.path.isdir(path) or (kind or kind_of(path)) in ("html", "epub")


def _print(
    paths: tuple[str, ...],
    kind: str | None,
    marking: Marking,
    encoding: str | None,
    result: FolderResult,
) -> Tally:
    for path in paths:
        if os.path.isdir(path) or (kind or kind_of(path)) == "epub":
            what = "a folder" if os.path.isdir(path) else "a book"
            raise LiangError(f"it is {what}, so give -o OUT or --in-place", path)
    check_output_is_not(paths)
    _warn_of_sites([Job(path, "-", True, kind) for path in paths], marking)
    total = Tally()
    for path in paths:
        try:
            document = Document(path, kind, marking, encoding)
            tally = document.write(sys.stdout.buffer, keeps_encoding=False)
        except LiangError as error:
            report(error)
            result.failed.append(error)
        else:
            total.add(tally or Tally())
            (result.documents if tally else result.others).append(path)
    sys.stdout.flush()
    return total


def _warn_of_sites(jobs: list[Job], marking: Marking) -> None:
    files = (job for job in jobs if marking.languages and job.is_document and job.path != "-")
    warn_of_site_sources(job.path for job in files if (job.kind or kind_of(job.path)) == "markdown")


def _run_on_files(
    paths: tuple[str, ...],
    output: str | None,
    kind: str | None,
    marking: Marking,
    options: dict[str, Any],
    result: FolderResult,
) -> Tally:
    jobs = list(_jobs(paths, output, kind, result))
    _check_outputs(jobs, output, [options["source"], options["exceptions"]])
    is_one_file = len(paths) == 1 and not os.path.isdir(paths[0])
    _warn_of_sites(jobs, marking)
    tally = _run_all(jobs, marking, options, result, is_quiet=is_one_file or not sys.stderr)
    for error in result.failed:
        report(error)
    return tally


def _run_all(
    jobs: list[Job], marking: Marking, options: dict[str, Any], result: FolderResult, is_quiet: bool
) -> Tally:
    """Of many files, every second goes to another core, if there is one."""
    from tqdm import tqdm

    share = 2 if len(jobs) >= _MANY_FILES and has_another_core() else 1
    command_id = os.getpid()

    def stop_if_orphaned(*_: int) -> None:
        if command_id not in (os.getpid(), os.getppid()):
            sys.exit(1)

    def run(part: list[Job], progress: OnFile) -> tuple[FolderResult, Tally]:
        own = FolderResult()
        return own, run_jobs(part, marking, options["encoding"], own, progress, options["check"])

    other_half = partial(run, jobs[1::2] if share > 1 else [], stop_if_orphaned)

    with ExitStack() as stack:
        wait = stack.enter_context(in_background(other_half, True)) if share > 1 else other_half
        # With None, it shows only on a terminal.
        with tqdm(total=len(jobs), unit=" files", leave=False, disable=is_quiet or None) as bar:
            halves = run(jobs[::share], lambda *_: bar.update(share)), wait()
    total = Tally()
    for half, tally in halves:
        result.documents += half.documents
        result.others += half.others
        result.failed += half.failed
        total.add(tally)
    return total


def _jobs(
    paths: tuple[str, ...], output: str | None, kind: str | None, result: FolderResult
) -> Iterator[Job]:
    """Several paths go into the output under their own names."""
    for path in dict.fromkeys(paths):
        target, is_folder = output or path, os.path.isdir(path)
        names_folder = output and (os.path.isdir(output) or output.endswith(("/", os.sep)))
        if output and (len(paths) > 1 or (names_folder and not is_folder)):
            if path == "-":
                raise click.UsageError("standard input has no name, so -o must be a file for it")
            os.makedirs(output, exist_ok=True)
            target = os.path.join(output, os.path.basename(os.path.abspath(path)))
        if output and os.path.realpath(path) == os.path.realpath(target):
            raise LiangError("it is its own output. To replace it, give --in-place", path)
        if is_folder:
            yield from jobs_in(path, target, kind, result.failed)
        else:
            yield Job(path, target, True, kind, is_named=True)


def _check_outputs(jobs: list[Job], output: str | None, others: list[str | None]) -> None:
    inputs = {os.path.realpath(job.path) for job in jobs if not os.path.islink(job.path)}
    seen: dict[str, str] = {}
    for index, job in enumerate(jobs):
        if output:
            check_not_input(job.output, others)
            if job.is_named and os.path.realpath(job.output) in inputs:
                check_not_input(job.output, [job.output])
            if seen.setdefault(job.output, job.path) != job.path:
                raise LiangError(
                    f"both {seen[job.output]} and {job.path} would go here", job.output
                )
        elif any(is_same_file(path, job.path) for path in others if path):
            jobs[index] = job._replace(is_document=False)  # exceptions.txt in the site's folder
