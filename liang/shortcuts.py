"""One call for a text, a file or a folder. A bundled language is loaded only once."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack

from liang.documents.marking import SOFT_HYPHEN, Marking
from liang.documents.options import MarkupOptions, TextOptions, filled, spelt_out
from liang.documents.skipping import Skipping
from liang.formats.files import StrPath
from liang.hyphenator import Hyphenator, marking_for
from liang.sources import Named, shared

# The readers of documents are imported by the calls that need them.
if TYPE_CHECKING:
    from liang.documents.folders import FolderResult, OnFile


@spelt_out(TextOptions)
def hyphenate(
    text: str,
    lang: Named | Hyphenator,
    hyphen: str = SOFT_HYPHEN,
    *,
    learned: bool = False,
    **options: Unpack[TextOptions],
) -> str:
    """`load(lang, learned=learned).hyphenate(text, ...)`.

    >>> hyphenate("Het afbreken van woorden", "nl", hyphen="-")
    'Het af-bre-ken van woor-den'
    """
    return shared(lang, learned).hyphenate(text, hyphen, **options)


@spelt_out(MarkupOptions)
def hyphenate_html(
    html: str,
    lang: Named | Hyphenator | None = None,
    hyphen: str = SOFT_HYPHEN,
    *,
    learned: bool = False,
    **options: Unpack[MarkupOptions],
) -> str:
    """`load(lang, learned=learned).hyphenate_html(html, ...)`, or in the page's own language.

    >>> hyphenate_html("<p>woorden <i lang=en>hyphen</i>", "nl", "-")
    '<p>woor-den <i lang=en>hy-phen</i>'
    """
    marking = _marking(lang, False, learned, hyphen, options)
    return _marked(html, "html", marking)


@spelt_out(MarkupOptions)
def hyphenate_markdown(
    text: str,
    lang: Named | Hyphenator,
    hyphen: str = SOFT_HYPHEN,
    *,
    learned: bool = False,
    **options: Unpack[MarkupOptions],
) -> str:
    """`load(lang, learned=learned).hyphenate_markdown(text, ...)`.

    >>> hyphenate_markdown("*woorden* `woorden`", "nl", "-")
    '*woor-den* `woorden`'
    """
    marking = _marking(lang, False, learned, hyphen, options)
    return _marked(text, "markdown", marking)


def remove_hyphens(text: str, kind: str = "text", *, skip: str | Iterable[str] = ()) -> str:
    """Without the soft hyphens in its prose. `kind` is "text", "html" or "markdown".

    >>> remove_hyphens("<p>woor&shy;den <code>&shy;</code>", "html")
    '<p>woorden <code>&shy;</code>'
    """
    return _marked(text, kind, Marking(None, skipping=Skipping(skip)))


@spelt_out(MarkupOptions)
def hyphenate_file(
    path: StrPath,
    output: StrPath,
    lang: Named | Hyphenator | None = None,
    hyphen: str = SOFT_HYPHEN,
    *,
    learned: bool = False,
    kind: str | None = None,
    remove: bool = False,
    encoding: str | None = None,
    **options: Unpack[MarkupOptions],
) -> None:
    """Write text, HTML, Markdown or an EPUB to `output`, which may be the same file.

    The ending gives the `kind`, unless you name it. A file that is not prose is left as it is,
    with a warning. With no `lang`, a book's or a page's own language serves. `remove` takes soft
    hyphens out.
    """
    from liang.documents.files import Document, check_kind

    check_kind(kind)
    marking = _marking(lang, remove, learned, hyphen, options)
    Document(os.fspath(path), kind, marking, encoding).write_file(os.fspath(output))


@spelt_out(MarkupOptions, before="progress")
def hyphenate_folder(
    path: StrPath,
    output: StrPath,
    lang: Named | Hyphenator | None = None,
    hyphen: str = SOFT_HYPHEN,
    *,
    learned: bool = False,
    kind: str | None = None,
    remove: bool = False,
    encoding: str | None = None,
    progress: OnFile | None = None,
    **options: Unpack[MarkupOptions],
) -> FolderResult:
    """As `hyphenate_file`, for each document in a folder; other files are copied.

    With a `kind`, only those documents are done. A bad file does not stop the rest: its error is
    in the result's `failed`. `progress` gets the number of files that are done, and of them all.
    """
    from liang.documents.files import check_kind
    from liang.documents.folders import FolderResult, jobs_in, run_jobs

    check_kind(kind)
    marking = _marking(lang, remove, learned, hyphen, options)
    result = FolderResult()
    jobs = list(jobs_in(os.fspath(path), os.fspath(output), kind, result.failed))
    run_jobs(jobs, marking, encoding, result, progress)
    return result


def _marked(text: str, kind: str, marking: Marking) -> str:
    from liang.documents.files import check_kind, marked_text

    check_kind(kind, ("text", "html", "markdown"))
    return "".join(marked_text([text], kind, marking))


def _marking(
    lang: Named | Hyphenator | None,
    remove: bool,
    learned: bool,
    hyphen: str,
    options: MarkupOptions,
) -> Marking:
    if remove:
        return Marking(None, skipping=Skipping(filled(options)["skip"]))
    hyphenator = None if lang is None else shared(lang, learned)
    return marking_for(hyphenator, hyphen, options, learned=learned)
