"""What a run did. Soft hyphens are invisible, so people need to be told."""

from __future__ import annotations

from dataclasses import dataclass, field

from liang.cutter import Cutter

_SAMPLE = 2500  # characters; enough to tell a language


@dataclass
class Tally:
    marks: int = 0  # put in, or taken out
    # The start of the text that each source served, by its name and its language, if it has one.
    samples: dict[tuple[str, str], str] = field(default_factory=dict)
    changed: list[str] = field(default_factory=list)  # the paths

    def note_text(self, cutter: Cutter, text: str) -> None:
        words = cutter.words
        key = words.source.name, words.rules.tag if words.rules else ""
        sample = self.samples.get(key, "")
        if len(sample) < _SAMPLE and (text := text.strip()):
            self.samples[key] = f"{sample} {' '.join(text[: 4 * _SAMPLE].split())}"[:_SAMPLE]

    def note_growth(self, characters: int, hyphen: str) -> None:
        self.marks += characters // (len(hyphen) or 1)

    def add(self, other: Tally) -> None:
        self.marks += other.marks
        self.samples = other.samples | self.samples
        self.changed += other.changed
