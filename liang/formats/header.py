"""The comments at the top of a pattern file: its credits, and in hyph-utf8 also its minima.

% hyphenmins:
%     typesetting:
%         left: 2
%         right: 3
"""

from __future__ import annotations

from liang.errors import LiangError, quoted


def notice_of(text: str) -> str:
    lines, start = [], 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        line = text[start:end].strip()
        if line[:1] not in ("%", ""):
            break
        lines.append(line[1:].removeprefix(" "))
        start = end
    return "\n".join(lines).strip("\n")


def as_comments(notice: str) -> str:
    return "\n".join(f"% {line}".rstrip() for line in notice.replace("\0", "").splitlines())


def _block(lines: list[str]) -> range:
    """The lines of the `hyphenmins` entry."""
    for first, line in enumerate(lines):
        if line.strip().lower() == "hyphenmins:":
            end = first + 1
            while end < len(lines) and (lines[end][:1].isspace() or not lines[end]):
                end += 1
            return range(first, end)
    return range(0)


def minima_of(notice: str, path: str) -> tuple[int, int] | None:
    """Those for typesetting, or else those with which the patterns were made."""
    lines = notice.split("\n")
    found: dict[tuple[str, str], int] = {}
    purpose = "typesetting"
    for number in _block(lines)[1:]:
        key, _, value = (part.strip() for part in lines[number].lower().partition(":"))
        value = value.partition("#")[0].strip()
        if key in ("left", "right") and value:
            if not (value.isascii() and value.isdigit() and len(value) < 4):
                cause = f"the {key} minimum must be a small whole number, not {quoted(value)}"
                raise LiangError(cause, path, number + 1)
            found[purpose, key] = max(int(value), 1)  # TeX reads 0 as 1
        elif key in ("typesetting", "generation"):
            purpose = key
    if not found:
        return None
    left, right = (
        found.get(("typesetting", side)) or found.get(("generation", side), 2)
        for side in ("left", "right")
    )
    return left, right


def with_minima(notice: str, left: int, right: int) -> str:
    if minima_of(notice, "") == (left, right):
        return notice
    lines = notice.splitlines()
    block = _block(lines) or range(len(lines), len(lines))
    entry = ["hyphenmins:", "    typesetting:", f"        left: {left}", f"        right: {right}"]
    return "\n".join([*lines[: block.start], *entry, *lines[block.stop :]])
