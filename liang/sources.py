"""What a user names, to a hyphenator: a language tag, a path or a `PatternSet`."""

from __future__ import annotations

import os

from liang.errors import warn
from liang.formats import read_bundled, read_exceptions, read_patterns
from liang.hyphenator import SOFT_HYPHEN, Hyphenator
from liang.languages import bundled, find_language, rules_for, unknown_language
from liang.languages.rules import Rules
from liang.patterns import PatternSet, checked_exceptions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from liang.finders import Finder
    from liang.formats.files import StrPath

    Source = StrPath | PatternSet

_CLASSIC = "classic:"


def _is_path(source: str) -> bool:
    if source.lower() in bundled():
        return False
    if os.path.isfile(source):
        return True
    return not find_language(source) and any(sign in source for sign in "./\\")


def resolve(source: Source, encoding: str | None) -> tuple[PatternSet | Finder, Rules | None]:
    if isinstance(source, PatternSet):
        return source, None
    if isinstance(source, str) and source.startswith(_CLASSIC):
        from liang.classic import classic_finder

        return classic_finder(source.removeprefix(_CLASSIC)), Rules()
    if not isinstance(source, str) or _is_path(source):
        patterns = read_patterns(source, encoding=encoding)
        if not (patterns.patterns or patterns.exceptions or patterns._libhyphen):
            warn("it holds no patterns, so nothing will break", os.fspath(source))
        return patterns, None
    language = find_language(source)
    if language is None:
        raise unknown_language(source)
    patterns = read_bundled(language.path)
    return patterns.replace(left=language.left, right=language.right), rules_for(language)


def load(
    source: Source,
    *,
    exceptions: StrPath | Iterable[str] | None = None,
    left: int | None = None,
    right: int | None = None,
    threshold: float | None = None,
    encoding: str | None = None,
) -> Hyphenator:
    """A hyphenator for a language tag, a pattern file, a `PatternSet` or "classic:NAME".

    `exceptions` is a file, or a list of hyphenated words; they overrule the source's own.
    `left` and `right` replace the source's minima. `threshold` is the least confidence for a
    break from weighted patterns (0.5). `encoding` is for 8-bit files that do not name their own.

    >>> load("nl", exceptions=["staats-in-ge-ni-eur"]).show("staatsingenieur")
    'staats-in-ge-ni-eur'
    """
    resolved, rules = resolve(source, encoding)
    if isinstance(exceptions, (str, os.PathLike)):
        exceptions = read_exceptions(exceptions, encoding)
    elif exceptions is not None:
        exceptions = checked_exceptions(exceptions)
    return Hyphenator(resolved, tuple(exceptions or ()), left, right, threshold, rules)


_loaded: dict[str, Hyphenator] = {}


def shared(source: Source | Hyphenator) -> Hyphenator:
    """A bundled language is loaded once. A file is read each time, because it may have changed."""
    if isinstance(source, Hyphenator):
        return source
    if isinstance(source, str) and not _is_path(source) and (language := find_language(source)):
        if language.tag not in _loaded:
            _loaded[language.tag] = load(language.tag)
        return _loaded[language.tag]
    return load(source)


def hyphenate(
    text: str,
    lang: Source | Hyphenator,
    hyphen: str = SOFT_HYPHEN,
    *,
    min_length: int = 0,
    skip_capitalized: bool = False,
) -> str:
    """`load(lang).hyphenate(text, ...)`, loading each bundled language only once.

    >>> hyphenate("Het afbreken van woorden", "nl", hyphen="-")
    'Het af-bre-ken van woor-den'
    """
    return shared(lang).hyphenate(
        text, hyphen, min_length=min_length, skip_capitalized=skip_capitalized
    )


def hyphenate_html(
    html: str,
    lang: Source | Hyphenator,
    hyphen: str = SOFT_HYPHEN,
    *,
    min_length: int = 0,
    skip_capitalized: bool = False,
) -> str:
    """`load(lang).hyphenate_html(html, ...)`, loading each bundled language only once.

    >>> hyphenate_html("<p>woorden <i lang=en>hyphen</i>", "nl", "-")
    '<p>woor-den <i lang=en>hy-phen</i>'
    """
    return shared(lang).hyphenate_html(
        html, hyphen, min_length=min_length, skip_capitalized=skip_capitalized
    )
