"""What a user names, to a hyphenator: a language tag, a path or a `PatternSet`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace

from liang.cutter import bundled_cutter
from liang.errors import warn
from liang.finders.classic import classic_finder
from liang.finders.compact import CompactPatterns
from liang.formats import format_of, parse, read_content, read_exceptions
from liang.formats.files import StrPath
from liang.hyphenator import Hyphenator, hyphenator_for
from liang.languages.naming import named_language, unknown_language
from liang.languages.rules import Rules
from liang.languages.tags import Language, bundled, find_language, learned_variant
from liang.model.patterns import PatternSet, checked_exceptions, data_of
from liang.words.source import Source, bundled_source

Named = StrPath | PatternSet

_CLASSIC = "classic:"


def _is_path(source: str) -> bool:
    if source.lower() in bundled():
        return False
    if os.path.isfile(source):
        return True
    return any(sign in source for sign in "./\\") and not find_language(source)


def file_named(source: Named) -> str | None:
    """Its path, if it is a file."""
    if isinstance(source, PatternSet) or (isinstance(source, str) and not _is_path(source)):
        return None
    return os.fspath(source)


def resolve(source: Named, encoding: str | None, learned: bool = False) -> Source:
    if isinstance(source, PatternSet):
        return Source(data_of(source))
    if isinstance(source, str) and source.startswith(_CLASSIC):
        return Source(classic_finder(source.removeprefix(_CLASSIC)), Rules(), source)
    if not isinstance(source, str) or _is_path(source):
        path = os.fspath(source)
        content = read_content(path)
        if format_of(path, content) == ".wtrie":
            return Source(CompactPatterns(path, content), name=path)
        patterns = parse(content, path, encoding)
        if not (patterns.patterns or patterns.exceptions or patterns.libhyphen or patterns.parts):
            warn("it holds no patterns, so nothing will break", path)
        return Source(patterns, name=path)
    return bundled_source(_language(source, learned))


def _language(typed: str, learned: bool) -> Language:
    language = named_language(typed)
    if language is None:
        raise unknown_language(typed)
    return learned_variant(language, "weighted") if learned else language


def load(
    source: Named,
    *,
    learned: bool = False,
    exceptions: StrPath | Iterable[str] | None = None,
    left: int | None = None,
    right: int | None = None,
    threshold: float | None = None,
    encoding: str | None = None,
) -> Hyphenator:
    """A hyphenator for a language tag, a pattern file, a `PatternSet` or "classic:NAME".

    `learned` gives the patterns that this project trained, for each language that has them.
    `exceptions` is a file, or a list of hyphenated words; they overrule the source's own.
    `left` and `right` replace the source's minima. `threshold` is the least confidence for a
    break from weighted patterns (0.5). `encoding` is for 8-bit files that do not name their own.

    >>> load("en", learned=True).show("timestamp")
    'time-stamp'
    >>> load("nl", exceptions=["staats-in-ge-ni-eur"]).show("staatsingenieur")
    'staats-in-ge-ni-eur'
    """
    resolved = replace(resolve(source, encoding, learned), learned=learned)
    if isinstance(exceptions, (str, os.PathLike)):
        exceptions = read_exceptions(exceptions, encoding)
    elif exceptions is not None:
        exceptions = checked_exceptions(exceptions)
    own = tuple(exceptions or ())
    return hyphenator_for(
        replace(resolved, exceptions=own, left=left, right=right, threshold=threshold)
    )


def shared(source: Named | Hyphenator, learned: bool = False) -> Hyphenator:
    """A bundled language is loaded once. A file is read each time, because it may have changed."""
    if isinstance(source, Hyphenator):
        return source
    if isinstance(source, str) and not (source.startswith(_CLASSIC) or _is_path(source)):
        return Hyphenator(bundled_cutter(_language(source, learned)))
    return load(source)
