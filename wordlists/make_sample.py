"""Make wordlists/nl-sample.txt and nl-sample-test.txt from Debian's wdutch and hyph-nl.tex."""

from __future__ import annotations

import random
from pathlib import Path

import liang

ROOT = Path(__file__).resolve().parent.parent
HEADER = """\
# Words from OpenTaal's list (BSD licence: see OPENTAAL-LICENSE.txt).
# Pattern-labelled: the breaks are those of Piet Tutelaers's hyph-nl.tex, mistakes included.
"""


def main() -> None:
    lines = Path("/usr/share/dict/dutch").read_text("utf-8").split("\n")
    words = sorted({line for line in lines if line.isalpha() and line.islower()})
    sample = random.Random(1).sample(words, 22_000)
    show = liang.load(ROOT / "patterns" / "hyph-nl.tex").show
    for name, part in (("nl-sample.txt", sample[:20_000]), ("nl-sample-test.txt", sample[20_000:])):
        text = HEADER + "".join(f"{show(word)}\n" for word in sorted(part))
        (ROOT / "wordlists" / name).write_text(text, "utf-8")


if __name__ == "__main__":
    main()
