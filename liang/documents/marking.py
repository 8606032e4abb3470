"""`Marking`: all that the user chose for the text of a document, whatever its kind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from liang.cutter import Cutter
from liang.documents.languages import Languages
from liang.documents.skipping import Skipping
from liang.documents.tally import Tally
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
    tally: Tally | None = None  # where to note what is done

    def plain_text(self, blocks: Iterable[str]) -> Iterator[str]:
        if self.languages is None:
            return map(self._cleared, blocks)
        if (cutter := self.languages.given) is None:
            raise LiangError(NO_LANGUAGE)
        return around_templates(
            blocks, partial(hyphenate_blocks, hyphenate=partial(self._in, cutter))
        )

    def _in(self, cutter: Cutter, text: str) -> str:
        marked = cutter.hyphenate(text, self.hyphen, self.min_length, self.skip_capitalized)
        if self.tally:
            self.tally.note_text(cutter, text)
            self.tally.note_growth(len(marked) - len(text), self.hyphen)
        return marked

    def _cleared(self, text: str) -> str:
        if self.tally:
            self.tally.marks += text.count(SOFT_HYPHEN)
        return text.replace(SOFT_HYPHEN, "")
