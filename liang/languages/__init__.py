"""From a language tag to its patterns and its own rules."""

from __future__ import annotations

from dataclasses import replace

from liang.languages.rules import Rules
from liang.languages.table import RULES
from liang.languages.tags import Language


def rules_for(language: Language) -> Rules:
    """Those of the longest beginning of its tag that the table has."""
    tag = language.tag
    while tag and tag not in RULES:
        tag = tag.rpartition("-")[0]
    return replace(RULES.get(tag, Rules()), tag=language.tag)
