"""Reduce patterns and exceptions to what Hypher takes to mean the same."""

from __future__ import annotations

from dataclasses import replace

from liang.conversion.losses import warn_of
from liang.conversion.to_tex import for_tex
from liang.model.letters import fold
from liang.model.notation import format_exception, parse_exception
from liang.model.patterns import PatternData


def for_hypher(patterns: PatternData, path: str) -> PatternData:
    patterns = for_tex(patterns, path)
    wide = [pattern for pattern in patterns.patterns if max(pattern) > "\uffff"]
    warn_of(wide, "pattern", "Hypher takes their letters for two", path)
    exceptions, unfit = [], []
    for word, cuts in dict(parse_exception(fold(entry)) for entry in patterns.exceptions).items():
        # It makes a regular expression of each, and does not hold them to the minima.
        if set(word) & set("-.*+?()[]|,"):
            unfit.append(word)
        else:
            kept = [
                cut
                for cut in cuts
                if cut.is_plain and cut.fits(len(word), patterns.left, patterns.right)
            ]
            exceptions.append(format_exception(word, kept))
    warn_of(unfit, "exception", "Hypher would not read them as letters", path)
    changing = [entry for entry in patterns.exceptions if "{" in entry]
    warn_of(changing, "spelling-changing break", "Hypher cannot change letters", path)
    fit = tuple(pattern for pattern in patterns.patterns if pattern not in wide)
    return replace(patterns, patterns=fit, exceptions=tuple(exceptions))
