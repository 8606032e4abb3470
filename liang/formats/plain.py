"""One pattern a line in `X.pat.txt`, with the exceptions in `X.hyp.txt`."""

from __future__ import annotations

import os

from liang.errors import LiangError, warn
from liang.formats import header
from liang.formats.encodings import decode, read_text
from liang.formats.files import read_bytes
from liang.model import entries
from liang.model.notation import DIGITS
from liang.model.patterns import PatternData

PATTERNS = ".pat.txt"
EXCEPTIONS = ".hyp.txt"


def read(data: bytes, path: str, encoding: str | None) -> PatternData:
    text = decode(data, path, encoding)
    body = without_comments(text)
    if body.strip() and not any(digit in body for digit in DIGITS):
        raise LiangError(
            "it has no digits, so it holds no patterns. "
            "For a list of hyphenated words, use liang train or --exceptions",
            path,
        )
    patterns = entries.read_patterns(body, path, 1)
    exceptions = []
    if path.lower().endswith(PATTERNS) and os.path.exists(sibling := _sibling(path)):
        exceptions = entries.read_exceptions(
            without_comments(read_text(sibling, encoding)), sibling, 1
        )
    notice = header.notice_of(text)
    left, right = header.minima_of(notice, path) or (2, 2)
    return PatternData(tuple(patterns), tuple(exceptions), left, right, notice)


def read_exceptions(data: bytes, path: str, encoding: str | None) -> PatternData:
    text = without_comments(decode(data, path, encoding))
    return PatternData(exceptions=tuple(entries.read_exceptions(text, path, 1)))


def without_comments(text: str) -> str:
    if "%" not in text and "#" not in text:
        return text
    return "\n".join(line.partition("%")[0].partition("#")[0] for line in text.split("\n"))


def write(patterns: PatternData, path: str) -> dict[str, bytes]:
    if (patterns.left, patterns.right) != (2, 2):
        minima = f"--left {patterns.left} --right {patterns.right}"
        warn(f"this format has no place for the minima, so load it with {minima}", path)
    files = {path: _as_lines(patterns.patterns)}
    # The user named only `path`, and may keep the exceptions beside it by hand.
    sibling = _sibling(path)
    earlier = read_bytes(sibling, is_input=False) if os.path.isfile(sibling) else b""
    if patterns.exceptions:
        exceptions = _as_lines(patterns.exceptions)
        if earlier == exceptions:
            return files
        if not set(earlier.split()) <= set(exceptions.split()):
            backup = _unused_name(f"{sibling}.old")
            files[backup] = earlier
            warn(f"the exceptions in {sibling} are replaced, and kept in {backup}", path)
        files[sibling] = exceptions
    elif earlier:
        warn(f"the exceptions in {sibling} are left as they are, and will be read with it", path)
    return files


def _as_lines(lines: tuple[str, ...]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _unused_name(stem: str) -> str:
    name, number = stem, 1
    while os.path.lexists(name):
        number += 1
        name = f"{stem}{number}"
    return name


def _sibling(path: str) -> str:
    return path[: -len(PATTERNS)] + EXCEPTIONS
