"""`Source`: all that decides a hyphenator's breaks, as a value."""

from __future__ import annotations

from dataclasses import dataclass

from liang.finders.base import Finder
from liang.languages import rules_for
from liang.languages.prebuilt import Prebuilt, bundled_patterns, prebuilt
from liang.languages.rules import Rules
from liang.languages.tags import Language
from liang.model.patterns import PatternData


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """Patterns, their language's rules, and what the user chose."""

    patterns: PatternData | Prebuilt | Finder  # a finder, if it is made of rules
    rules: Rules | None = None  # a file has none
    # What the user chose, where that is not the patterns' own:
    exceptions: tuple[str, ...] = ()
    left: int | None = None
    right: int | None = None
    threshold: float | None = None
    joints_only: bool = False

    @property
    def is_weighted(self) -> bool:
        patterns = self.patterns.head if isinstance(self.patterns, Prebuilt) else self.patterns
        return isinstance(patterns, PatternData) and patterns.weights is not None

    def pattern_data(self) -> PatternData | None:
        if isinstance(self.patterns, Prebuilt):
            return self.patterns.read()
        return self.patterns if isinstance(self.patterns, PatternData) else None


def bundled_source(language: Language) -> Source:
    return Source(prebuilt(language) or bundled_patterns(language), rules_for(language))
