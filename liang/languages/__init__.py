"""From a language tag to its patterns and its own rules."""

from __future__ import annotations

from dataclasses import replace

from liang.finders.compact import CompactPatterns
from liang.formats import read_bundled
from liang.languages.rules import Rules
from liang.languages.table import RULES
from liang.languages.tags import Language, files_of
from liang.model.patterns import PatternData


def patterns_of(language: Language) -> PatternData | CompactPatterns:
    if language.path.endswith(".wtrie"):
        return CompactPatterns(language.path)
    if language.path.endswith(".dic"):
        from liang.formats.pyphen_dic import read_as_pyphen  # only for an installed dictionary

        return read_as_pyphen(language.path)
    data, *others = map(read_bundled, files_of(language))
    for other in others:
        data = replace(
            data,
            patterns=data.patterns + other.patterns,
            exceptions=data.exceptions + other.exceptions,
            notice=f"{data.notice}\n\n{other.notice}",
        )
    return replace(data, left=language.left, right=language.right)


def rules_for(language: Language) -> Rules:
    """Those of the longest beginning of its tag that the table has."""
    tag = language.tag
    while tag and tag not in RULES:
        tag = tag.rpartition("-")[0]
    return replace(RULES.get(tag, Rules()), tag=language.tag)
