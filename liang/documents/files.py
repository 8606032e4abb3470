"""One file of any kind, to a stream or to a file that is replaced whole."""

from __future__ import annotations

import os
from codecs import iterencode
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from liang.documents.html import marked_html
from liang.documents.kinds import KINDS, LATEX, kind_of, markup_in
from liang.documents.marking import Marking
from liang.errors import LiangError, quoted, warn
from liang.formats.files import replacing
from liang.formats.streams import decode_document, name_of, read_blocks, read_stream
from liang.limits import LARGEST_CHAPTER


def check_kind(kind: str | None, known: tuple[str, ...] = KINDS) -> None:
    if kind not in (None, *known):
        raise LiangError(f"there is no kind {quoted(str(kind))}; give {', '.join(known)}")


def marked_text(blocks: Iterable[str], kind: str, marking: Marking) -> Iterator[str]:
    if kind == "text":
        return marking.plain_text(blocks)
    if kind == "html":
        return marked_html(blocks, marking)
    from liang.documents.markdown import marked_markdown  # only now, as its parser is heavy

    return iter([marked_markdown(_whole(blocks), marking)])


def write_file(
    path: str, output: str, kind: str | None, marking: Marking, encoding: str | None
) -> None:
    with replacing(output, mode_of=path if os.path.isfile(path) else None) as draft:
        write_marked(path, draft, kind, marking, encoding, keeps_encoding=True)


def write_marked(
    path: str,
    output: BinaryIO,
    named: str | None,
    marking: Marking,
    encoding: str | None,
    keeps_encoding: bool,
) -> None:
    """With no kind `named`, the ending decides. Markup always keeps its encoding."""
    kind, name = named or kind_of(path) or "text", name_of(path)
    try:
        if kind not in KINDS:
            warn(
                f"{kind} is not prose, so it is left as it is, unless you give --text",
                name,
            )
            output.writelines(read_blocks(path))
        elif kind == "epub":
            from liang.documents.epub import write_marked_epub  # only now: zipfile is heavy

            write_marked_epub(path, output, marking)
        elif kind == "html" or keeps_encoding:
            _write_encoded(path, output, kind, marking, encoding, is_guess=not named)
        else:
            blocks = _watched(read_stream(path, encoding), path, is_guess=not named)
            for text in marked_text(blocks, kind, marking):
                output.write(text.encode("utf-8", "surrogateescape"))
                output.flush()
    except LiangError as error:
        raise LiangError(error.cause, error.path or name, error.line) from None


def _write_encoded(
    path: str, output: BinaryIO, kind: str, marking: Marking, encoding: str | None, is_guess: bool
) -> None:
    is_xml = kind == "html" and path.lower().endswith((".xhtml", ".xht"))
    markup = "html" if kind == "html" else ""
    blocks, codec = decode_document(read_blocks(path), name_of(path), encoding, markup)
    blocks = _watched(blocks, path, is_guess)
    pieces = marked_html(blocks, marking, True) if is_xml else marked_text(blocks, kind, marking)
    if codec == "t1":
        raise LiangError("T1 has no soft hyphen. Save the file as UTF-8")
    try:
        errors = "strict" if kind == "text" else "xmlcharrefreplace"
        output.writelines(iterencode(pieces, codec, errors))
    except UnicodeEncodeError as error:
        lacking = ascii(error.object[error.start])
        raise LiangError(f"its encoding, {codec}, has no {lacking}. Save it as UTF-8") from None


def _watched(blocks: Iterator[str], path: str, is_guess: bool) -> Iterator[str]:
    """Warns if text whose kind nothing tells starts like markup."""
    looked = 0 if is_guess and not kind_of(path) else 1 << 16
    for block in blocks:
        if looked < 1 << 16 and (markup := markup_in(block[: 1 << 16])):
            advice = "it is not prose" if markup == LATEX else f"give {markup}"
            kind = markup.removeprefix("--").replace("html", "HTML").replace("mark", "Mark")
            cause = f"it looks like {kind}, but is hyphenated as plain text, markup and all"
            warn(f"{cause}: {advice}. --text says that you mean this", name_of(path))
            looked = 1 << 16
        looked += len(block)
        yield block


def _whole(blocks: Iterable[str]) -> str:
    kept, size = [], 0
    for block in blocks:
        kept.append(block)
        if (size := size + len(block)) > LARGEST_CHAPTER:
            raise LiangError(f"it is over the limit of {LARGEST_CHAPTER >> 20} MiB for Markdown")
    return "".join(kept)
