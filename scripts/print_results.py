"""Print what the matcher, the cutter and the trainer's kernel give, to compare two machines."""

from __future__ import annotations

from pathlib import Path

import liang
import patgen
from liang.cutter import loop
from liang.matcher import engine
from patgen.levels.kernel import kernel

SAMPLE = Path(__file__).resolve().parent.parent / "wordlists" / "nl-sample-test.txt"
LONG_PATTERN = "1" + "ab" * 20 + "3c"  # it reaches past the levels that a vector holds


def main() -> None:
    for module in (engine, loop, kernel):
        if module.__name__.endswith("twin"):
            raise SystemExit(f"{module.__name__} is in use, so the C code is not")
    entries = patgen.read_wordlist(SAMPLE)
    words = [entry.word for entry in entries] + ["xx" + "ab" * 21 + "cxx"]
    trained = patgen.train(entries)
    print(*trained.patterns, sep="\n")
    for source in (trained, liang.PatternSet([LONG_PATTERN]), "nl", "de", "nl-x-weighted"):
        hyphenator = liang.load(source)
        print(*hyphenator.hyphenate(" ".join(words), "-").split(), sep="\n")
        for word in words:
            breaks = hyphenator.breaks(word)
            print([(b.position, b.joint, f"{b.confidence or 0:.6f}") for b in breaks])


if __name__ == "__main__":
    main()
