"""From a language tag to its bundled patterns and its own rules."""

from __future__ import annotations

from liang.languages.nl import Dutch
from liang.languages.rules import Rules, Turkish
from liang.languages.tags import Language

_RULES: dict[str, type[Rules]] = {"nl": Dutch, "tr": Turkish}  # by a tag's first part


def rules_for(language: Language) -> Rules:
    return _RULES.get(language.tag.partition("-")[0], Rules)(language.tag)
