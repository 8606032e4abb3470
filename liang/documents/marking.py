"""`Marking`: all that the user chose for the text of a document, whatever its kind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from liang.cutter import Cutter
from liang.documents.languages import Languages
from liang.documents.skipping import Skipping
from liang.documents.templates import around_templates
from liang.errors import LiangError
from liang.text.stream import hyphenate_blocks

SOFT_HYPHEN = "\xad"
NO_LANGUAGE = "it does not say what language it is in. Name one with -p, or in Python with lang"


@dataclass(frozen=True, eq=False, repr=False)
class Marking:
    languages: Languages | None  # with none, soft hyphens are taken out
    hyphen: str = SOFT_HYPHEN
    min_length: int = 0
    skip_capitalized: bool = False
    skipping: Skipping = field(default_factory=Skipping)

    def plain_text(self, blocks: Iterable[str]) -> Iterator[str]:
        if self.languages is None:
            return (block.replace(SOFT_HYPHEN, "") for block in blocks)
        if (cutter := self.languages.given) is None:
            raise LiangError(NO_LANGUAGE)
        return around_templates(
            blocks, partial(hyphenate_blocks, hyphenate=partial(self._in, cutter))
        )

    def _in(self, cutter: Cutter, text: str) -> str:
        return cutter.hyphenate(text, self.hyphen, self.min_length, self.skip_capitalized)
