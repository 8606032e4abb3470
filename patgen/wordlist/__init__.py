"""Reading lists of hyphenated words. Only this package knows their notations."""

from __future__ import annotations

import os
import shlex
from collections.abc import Iterable
from unicodedata import normalize

from liang.errors import LiangError, counted, quoted, warn
from liang.formats.streams import name_of, read_text_or_input
from patgen.wordlist.definitions import is_review
from patgen.wordlist.notations import reader_for
from patgen.wordlist.spelling import has_turkish_capitals
from patgen.wordlist.words import Builder, WordList, WordTable, table_of

_NAMED_IN_WARNING = 10
_LETTERS_PER_BREAK = 100  # hyphenated lists have about 5, and OpenTaal's plain list has 250

Lines = str | os.PathLike[str] | Iterable[str]  # a string is a path
Words = WordList | WordTable | Lines


def read_wordlist(
    source: Lines,
    *,
    notation: str | None = None,
    encoding: str | None = None,
) -> WordList:
    """Read a file, or any other iterable of lines. Lines that cannot be used get one warning.

    `notation` overrides what is recognised. `encoding` is for a file that is not in Unicode.

    >>> [(entry.word, entry.breaks) for entry in read_wordlist(["Af-bre-ken"])]
    [('afbreken', (2, 5))]
    """
    return WordList(read_table(source, notation, encoding))


def read_table(
    source: Lines, notation: str | None, encoding: str | None, language: str | None = None
) -> WordTable:
    """`language` is the user's tag or pattern file, for an error's advice."""
    path = None
    if isinstance(source, (str, os.PathLike)):
        path = name_of(os.fspath(source))
        text = read_text_or_input(os.fspath(source), encoding)
    else:
        text = "\n".join(line.rstrip("\r\n") for line in source)
    words = parse_wordlist(text, path, notation, language)
    if words.skipped:
        warn(_describe_skipped(words), path)
    return words


def as_table(words: Words) -> WordTable:
    if isinstance(words, WordList):
        return table_of(words)
    return words if isinstance(words, WordTable) else read_table(words, None, None)


def parse_wordlist(
    text: str, path: str | None, notation: str | None, language: str | None = None
) -> WordTable:
    is_turkish = has_turkish_capitals(text)
    if is_turkish:
        text = normalize("NFC", text).replace("I", "ı")
    reader = reader_for(text, notation, path)
    builder = Builder()
    reader.read(text, builder)
    words = builder.finish(path, reader.describe() + ", with I for the capital of ı" * is_turkish)
    _check_usable(words)
    if notation is None and not is_review(words):
        _check_has_marks(words, text, language)
    if builder.doubt and notation in (None, "columns"):
        line, cause = builder.doubt
        warn(cause, path, line)
    return words


def _check_usable(words: WordTable) -> None:
    if len(words.skipped) > len(words):
        first = words.skipped[0]
        raise LiangError(
            f"{quoted(first.text)}: {first.cause}. Read as {words.notation}, most lines cannot be "
            "used. If the notation is another, name it with --notation",
            words.path,
            first.line,
        )
    if not len(words):
        raise LiangError("it has no words", words.path)


def _check_has_marks(words: WordTable, text: str, language: str | None) -> None:
    """A list without marks has only the few hyphens that words have anyway."""
    breaks = words.breaks.count(1)
    is_sparse = len(words) >= 100 and breaks * _LETTERS_PER_BREAK < len(words.text)
    if is_sparse or not breaks:
        if 2 * sum(map(text.count, "12345")) > len(words):
            raise LiangError("it holds patterns, where hyphenated words should be", words.path)
        name = shlex.quote(words.path or "WORDS")
        source = shlex.quote(language or "LANGUAGE")
        found = f" (only {counted(breaks, 'hyphen')} in {len(words):,} words)" if breaks else ""
        raise LiangError(
            f"it has no break marks{found}, so there is nothing to learn or to judge. Let "
            f"existing patterns mark the words, and then correct their mistakes:\n"
            f"  liang show -p {source} --learned < {name} > marked.txt\n"
            "If it does have marks, name their notation with --notation",
            words.path,
        )


def _describe_skipped(words: WordTable) -> str:
    named = words.skipped[:_NAMED_IN_WARNING]
    lines = [f"skipped {counted(len(words.skipped), 'line')} that cannot be used:"]
    lines += [f"  line {skip.line}: {quoted(skip.text)}: {skip.cause}" for skip in named]
    if len(words.skipped) > len(named):
        lines.append(f"  and {len(words.skipped) - len(named):,} more; liang check lists them all")
    return "\n".join(lines)
