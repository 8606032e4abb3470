"""`Source`: all that decides a hyphenator's breaks, as a value."""

from __future__ import annotations

from dataclasses import dataclass

from liang.finders.base import Finder
from liang.finders.compact import CompactPatterns
from liang.languages import patterns_of, rules_for
from liang.languages.rules import Rules
from liang.languages.tags import Language
from liang.model.patterns import PatternData


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """Patterns, their language's rules, and what the user chose."""

    patterns: PatternData | CompactPatterns | Finder  # a finder, if it is made of rules
    rules: Rules | None = None  # a file has none
    name: str = "a PatternSet"  # or the tag, the path or classic:NAME
    # What the user chose, where that is not the patterns' own:
    exceptions: tuple[str, ...] = ()
    left: int | None = None
    right: int | None = None
    threshold: float | None = None
    joints_only: bool = False
    learned: bool = False  # for the other languages of a document too

    @property
    def is_weighted(self) -> bool:
        patterns = (
            self.patterns.head if isinstance(self.patterns, CompactPatterns) else self.patterns
        )
        return isinstance(patterns, PatternData) and patterns.weights is not None

    def pattern_data(self) -> PatternData | None:
        if isinstance(self.patterns, CompactPatterns):
            return self.patterns.read()
        return self.patterns if isinstance(self.patterns, PatternData) else None


def bundled_source(language: Language) -> Source:
    return Source(patterns_of(language), rules_for(language), language.tag)
