"""The error and the warning about input. Both name the file, the line and the cause."""

from __future__ import annotations

import warnings


class _Located(Exception):
    def __init__(self, cause: str, path: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause = cause
        self.path = path
        self.line = line

    def __str__(self) -> str:
        place = [self.path] if self.path else []
        if self.line:
            place.append(f"line {self.line}")
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class LiangError(_Located, ValueError):
    """Input that cannot be used. `path` and `line` are None where they do not apply."""


class LiangWarning(_Located, UserWarning):
    """Input that was used only in part, or on an assumption."""


def warn(cause: str, path: str | None = None, line: int | None = None) -> None:
    warnings.warn(LiangWarning(cause, path, line), stacklevel=2)


def quoted(text: str) -> str:
    """Users' text, short and printable enough for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")
