"""What a start tag says of its text: its language, and whether it is to have marks."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from liang.documents import names
from liang.errors import LiangError, quoted

# The language; whether all inside is skipped; whether the style turns marks off, or on again.
Settings = tuple[str | None, bool, bool | None]

# Hyphenopoly's; Sphinx's for signatures and options; and that of a diagram's source.
_CLASSES = ("donthyphenate", "sig", "pre", "mermaid")
_SELECTOR = re.compile(r"\.?[^\s.#\[\]<>*]+")
_HYPHENS = r"(?i)(?:^|;)\s*(?:-(?:webkit|moz|ms|epub)-)?hyphens\s*:\s*(none|auto|manual)\b"


class Skipping:
    def __init__(self, skip: str | Iterable[str] = ()) -> None:
        """`skip` names more elements and classes, as CSS does: `h1`, `.note`."""
        given = " ".join([skip] if isinstance(skip, str) else skip).replace(",", " ").split()
        for selector in given:
            if not _SELECTOR.fullmatch(selector):
                cause = "is neither an element, such as h1, nor a class, such as .note"
                raise LiangError(f"{quoted(selector)} {cause}")
        self._given = given
        self._elements = names.SKIPPED | {each.lower() for each in given if each[0] != "."}
        self._classes = {*_CLASSES, *(each[1:] for each in given if each[0] == ".")}
        self._signs = {"lang", "hyphens", *map(str.lower, self._classes)}

    def adding(self, elements: Iterable[str]) -> Skipping:
        return Skipping([*self._given, *elements])

    def needs_attributes(self, tag: str) -> bool:
        return any(map(tag.lower().__contains__, self._signs))

    def settings_of(self, name: str, attributes: Mapping[str, str]) -> Settings | None:
        """None for a tag that changes nothing."""
        if not attributes:
            return (None, True, None) if name in self._elements else None
        classes = attributes.get("class", "").split()
        styles = re.findall(_HYPHENS, attributes.get("style", ""))
        settings = (
            attributes.get("lang", attributes.get("xml:lang")),
            name in self._elements or not self._classes.isdisjoint(classes),
            styles[-1].lower() == "none" if styles else None,
        )
        return None if settings == (None, False, None) else settings
