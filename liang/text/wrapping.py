"""From lines of text to paragraphs, and from those to lines of a given width."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from liang.text.greedy import GreedyFiller
from liang.text.layout import Layout
from liang.text.line_ends import LineEnds
from liang.text.optimal import optimal_lines
from liang.text.width import is_narrow

_CHUNK = r"[\S\xa0\u2007\u202f\x1c-\x1f]+"  # a no-break space holds a chunk together
_BATCH = 1 << 14  # characters of a paragraph, beyond which plain wrapping does not wait for its end


def wrap_lines(lines: Iterable[str], ends: LineEnds, layout: Layout) -> Iterator[str]:
    """Blank lines part paragraphs, and are kept."""
    filler = GreedyFiller(ends, layout)
    chunks: list[str] = []
    size = 0

    def end_paragraph() -> Iterable[str]:
        if not chunks:
            return ()
        if layout.optimal:
            return optimal_lines(" ".join(chunks), ends, layout)
        return filler.fill(chunks, is_all=True)

    for line in lines:
        more = line.split() if is_narrow(line) and "\xa0" not in line else re.findall(_CHUNK, line)
        if not more:
            yield from end_paragraph()
            yield ""
            chunks, size = [], 0
        elif size > _BATCH and not layout.optimal:
            yield from filler.fill(chunks, is_all=False)
            size = 0
        chunks += more
        size += len(line)
    yield from end_paragraph()
