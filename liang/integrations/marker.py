"""`Marker`: a user's options at work, on text and HTML in one language."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from html import escape

import liang
from liang import errors
from liang.integrations.options import Options, blaming

# A document or a visitor may have given the language, so it must never be taken for a path.
_TAG = re.compile(r"[A-Za-z]{2,3}(?:[-_@][A-Za-z0-9]{1,16}){0,8}")


class Marker:
    """Making one reads the user's files, and raises `OptionError` if an option cannot be used.

    A language that cannot be hyphenated is no error: `warn` is called, and its text is left alone.
    """

    def __init__(self, options: Options, language: str, warn: Callable[[str], object]) -> None:
        self._options = options
        with blaming("skip"):
            liang.remove_hyphens("", "html", skip=options.skip)
        self._hyphenator = _chosen(options) if options.patterns else _own(options, language, warn)
        # Only a hyphenator that was loaded by its tag knows which language it is for.
        needs_language = not self._hyphenator or options.patterns in options.files
        self._start = f'<html lang="{escape(language or "und")}">' if needs_language else ""

    def skips(self, element: str) -> bool:
        """Whether the user has asked for that."""
        return element in " ".join(self._options.skip).lower().replace(",", " ").split()

    def text(self, text: str) -> str:
        if not self._hyphenator:
            return text
        options = self._options
        return self._hyphenator.hyphenate(
            text, min_length=options.min_length, joints_only=options.joints_only
        )

    def html(self, html: str, skip: tuple[str, ...] = ()) -> str:
        """Passages with a `lang` of their own get that language's patterns."""
        options = self._options
        marked = liang.hyphenate_html(
            self._start + html,
            self._hyphenator,
            learned=options.learned,
            min_length=options.min_length,
            joints_only=options.joints_only,
            skip=options.skip + skip,
        )
        return marked[len(self._start) :]


@lru_cache(maxsize=256)
def shared_marker(options: Options, language: str) -> Marker:
    """For templates, which ask at each call. So a process reads a file once, and warns once."""
    return Marker(options, language, errors.warn)


def is_same_language(first: str, second: str) -> bool:
    """Whatever the region: `nl-BE` is `nl`."""
    return len({re.split("[-_@]", tag.lower())[0] for tag in (first, second)}) == 1


def _chosen(options: Options) -> liang.Hyphenator:
    source = options.patterns or ""
    with blaming("patterns"):
        hyphenator = liang.load(source, learned=options.learned)
    with blaming("joints_only"):
        hyphenator.hyphenate("", joints_only=options.joints_only)
    return _with_exceptions(source, options) if options.exceptions else hyphenator


def _own(options: Options, language: str, warn: Callable[[str], object]) -> liang.Hyphenator | None:
    hyphenator = _for_tag(language, options.learned)
    if not hyphenator:
        if options.exceptions:  # a slip in them shows in any language
            _with_exceptions(liang.PatternSet(), options)
        if language:
            warn(f"there are no patterns for the language {language!r:.60}, so it is left alone")
        return None
    chosen = _with_exceptions(language, options) if options.exceptions else hyphenator
    try:
        hyphenator.hyphenate("", joints_only=options.joints_only)
    except liang.LiangError:
        warn(f"the patterns for the language {language!r} cannot tell joints, so it is left alone")
        return None
    return chosen


@lru_cache(maxsize=128)
def _for_tag(language: str, learned: bool) -> liang.Hyphenator | None:
    try:
        return liang.load(language, learned=learned) if _TAG.fullmatch(language) else None
    except liang.LiangError:
        return None


def _with_exceptions(source: str | liang.PatternSet, options: Options) -> liang.Hyphenator:
    with blaming("exceptions"):
        return liang.load(source, learned=options.learned, exceptions=options.exceptions)
