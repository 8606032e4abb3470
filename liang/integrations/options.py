"""The options of every integration, and their checks. Each tool has its own way to give them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from typing import Any, Self

import liang


class OptionError(liang.LiangError):
    """Each tool reports it as its own kind of error, and spells `option` in its own way."""

    def __init__(self, cause: str, option: str) -> None:
        super().__init__(cause)
        self.option = option


@contextmanager
def blaming(option: str) -> Iterator[None]:
    try:
        yield
    except liang.LiangError as error:
        raise OptionError(str(error), option) from error


@dataclass(frozen=True)
class Options:
    learned: bool = True
    patterns: str | None = None  # a tag, or the absolute path of a file
    exceptions: str | tuple[str, ...] = ()  # the absolute path of a file, or words
    min_length: int = 0
    joints_only: bool = False
    skip: tuple[str, ...] = ()

    @classmethod
    def checked(cls, given: Mapping[str, object], folder: str = "") -> Self:
        """Paths start from `folder`. None leaves an option at its default. No file is read."""
        names = [field.name for field in fields(cls)]
        values: dict[str, Any] = {}
        for name, value in given.items():
            if name not in names:
                raise OptionError(f"there is no such option, only {', '.join(names)}", name)
            if value is not None:
                with blaming(name):
                    values[name] = _CHECKS.get(name, _switch)(value, folder)
        return cls(**values)

    @property
    def files(self) -> list[str]:
        named = (self.patterns, self.exceptions)
        return [each for each in named if isinstance(each, str) and os.path.isabs(each)]

    def for_other_languages(self) -> Self:
        return replace(self, patterns=None)


def _expected(kind: str, value: object) -> liang.LiangError:
    return liang.LiangError(f"it must be {kind}, not {value!r:.60}")


def _switch(value: object, folder: str) -> bool:
    if not isinstance(value, bool):
        raise _expected("true or false", value)
    return value


def _length(value: object, folder: str) -> int:
    if isinstance(value, bool) or not isinstance(value, int) or not 0 <= value <= 1000:
        raise _expected("a whole number from 0 to 1000", value)
    return value


def _patterns(value: object, folder: str) -> str:
    if not isinstance(value, (str, os.PathLike)) or not value:
        raise _expected("a language tag or a file", value)
    path = os.path.abspath(os.path.join(folder, value))
    is_tag = isinstance(value, str) and not os.path.isfile(path) and set(value).isdisjoint("./\\")
    return str(value) if is_tag else path


def _exceptions(value: object, folder: str) -> str | tuple[str, ...]:
    if isinstance(value, (str, os.PathLike)):
        return os.path.abspath(os.path.join(folder, value))
    return _strings(value, "a file or a list of hyphenated words")


def _skip(value: object, folder: str) -> tuple[str, ...]:
    return _strings([value] if isinstance(value, str) else value, "a list of elements and classes")


def _strings(value: object, kind: str) -> tuple[str, ...]:
    if not isinstance(value, (list, tuple)) or not all(isinstance(each, str) for each in value):
        raise _expected(kind, value)
    return tuple(value)


_CHECKS = {"patterns": _patterns, "exceptions": _exceptions, "min_length": _length, "skip": _skip}
