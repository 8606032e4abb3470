"""Make the picture of one word in Liang's algorithm, here or at the path given."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path

import liang

WORD = "typesetting"
LEFT, STEP, LINE = 190, 40, 26  # pixels
STYLE = """text { font: 18px sans-serif; text-anchor: middle; fill: #222 }
.label { font-size: 14px; text-anchor: end; fill: #555 }
.odd { fill: #0a6b38; font-weight: bold } .even { fill: #b3261e; font-weight: bold }"""


def row(line: int, label: str, start: int, letters: str, levels: dict[int, int]) -> Iterator[str]:
    """Places count from the first edge mark, and level n stands before the letter at n."""
    y = LINE * (line + 1)
    if label:
        yield f'<text class="label" x="{LEFT - STEP}" y="{y}">{label}</text>'
    for place, letter in enumerate(letters, start):
        yield f'<text x="{LEFT + STEP * place}" y="{y}">{letter}</text>'
    for place, level in levels.items():
        kind, x = "odd" if level % 2 else "even", LEFT + STEP * place - STEP // 2
        yield f'<text class="{kind}" x="{x}" y="{y}">{level}</text>'


def picture() -> str:
    english = liang.load("en-us")
    explanation = english.explain(WORD)
    parts, highest = list(row(0, "The word", 0, f".{WORD}.", {})), dict[int, int]()
    for line, match in enumerate(explanation.matches, 2):
        start = f".{WORD}.".index(match.letters, max(match.start, 0))
        levels = {start + at: level for at, level in enumerate(match.values) if level}
        highest |= {place: max(level, highest.get(place, 0)) for place, level in levels.items()}
        parts += row(line, "Patterns that match" * (line == 2), start, match.letters, levels)
    end = len(explanation.matches) + 3
    parts += row(end, "The highest levels", 1, WORD, highest)
    parts += row(end + 1, "The breaks", 1, WORD, {})
    for place in (gap + 1 for gap in english.positions(WORD)):
        x, y = LEFT + STEP * place - STEP // 2, LINE * (end + 2)
        parts.append(f'<text class="odd" x="{x}" y="{y}">-</text>')
    size = f'width="{LEFT + STEP * (len(WORD) + 2)}" height="{LINE * (end + 3)}"'
    top = f'<svg xmlns="http://www.w3.org/2000/svg" {size}>\n<style>{STYLE}</style>'
    return "\n".join([top, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])


if __name__ == "__main__":
    Path(sys.argv[1] if sys.argv[1:] else Path(__file__).with_name("word.svg")).write_text(
        picture()
    )
