"""Choose a paragraph's line ends together, as Knuth and Plass do, for a ragged edge.

A line costs the square of the columns by which it falls short, and its end has a cost too. Each end
is reached most cheaply from one of the few ends that lie about a line before it.

    text    the let-ter was          an end has two places on one long line: `right`, where a line
    right      3    8 10             that stops there ends, with its hyphen; and `left`, where the
    left        4  7   11            next starts
"""

from __future__ import annotations

from bisect import bisect_left
from itertools import accumulate, pairwise
from math import inf

from liang.text.layout import Layout
from liang.text.line_ends import FREE, LAST_RESORT, End, LineEnds, is_hyphenated
from liang.text.width import is_narrow

_LOOSEST = 5  # columns; once a line is shorter by more, the search stops at the next space
_IN_A_ROW = 10.0  # for a hyphen below another
_IN_LAST_WORD = 20.0
_TOO_WIDE = 1e12


def optimal_lines(text: str, line_ends: LineEnds, layout: Layout) -> list[str]:
    is_plain = not layout.measure and is_narrow(text) and is_narrow(line_ends.hyphen)
    if (len(text) if is_plain else layout.width_of(text)) <= layout.width:
        return [layout.finished(text, 0, is_last=True)]
    ends = _all_ends(text, line_ends, layout)
    if is_plain:
        rights: list[float] = [start + len(before) for start, _, before, _, _ in ends]
        lefts: list[float] = [end - len(after) for _, end, _, after, _ in ends]
    else:
        rights, lefts = _measured(text, ends, layout)
    column = layout.width_of("n") if layout.measure else 1
    path = _cheapest_path(rights, lefts, [end[4] for end in ends], layout, column or 1)
    return [
        layout.finished(
            ends[a][3] + text[ends[a][1] : ends[b][0]] + ends[b][2],
            layout.width - (rights[b] - lefts[a]),
            is_last=b == path[-1],
        )
        for a, b in pairwise(path)
    ]


def _all_ends(text: str, line_ends: LineEnds, layout: Layout) -> list[End]:
    """With the start and the end of the text."""
    glued, inside = set(line_ends.glued_spaces(text)), line_ends.inside_chunks(text)
    *spaces, _ = accumulate(len(word) + 1 for word in text.split(" "))
    last_word = next((at for at in reversed(spaces) if at - 1 not in glued), 0)
    dearer = _IN_LAST_WORD if layout.break_last_word else LAST_RESORT
    for index in range(bisect_left(inside, (last_word,)), len(inside)):
        if inside[index][4] != FREE:
            inside[index] = (*inside[index][:4], inside[index][4] + dearer)
    # A change of spelling may use up the letters of the next end.
    first: End = (0, 0, "", "", FREE)
    inside = [b for a, b in pairwise([first, *inside]) if b[0] > a[1]]
    inside += [(at - 1, at, "", "", LAST_RESORT if at - 1 in glued else FREE) for at in spaces]
    return [first, *sorted(inside), (len(text), len(text), "", "", FREE)]


def _measured(text: str, ends: list[End], layout: Layout) -> tuple[list[float], list[float]]:
    """The pieces of a word are measured whole, so that its kerning and ligatures count."""
    rights, lefts = [0.0], [0.0]
    anchors = [at for at, end in enumerate(ends) if not end[2] and not end[3]]
    for first, last in pairwise(anchors):
        origin, start, stop = lefts[-1], ends[first][1], ends[last][0]
        whole = origin + layout.width_of(text[start:stop])
        for inner_start, inner_end, before, after, _ in ends[first + 1 : last]:
            rights.append(origin + layout.width_of(text[start:inner_start] + before))
            lefts.append(whole - layout.width_of(after + text[inner_end:stop]))
        rights.append(whole)
        lefts.append(whole + layout.width_of(text[stop : ends[last][1]]))
    return rights, lefts


def _cheapest_path(
    rights: list[float], lefts: list[float], costs: list[float], layout: Layout, column: float
) -> list[int]:
    most = inf if layout.max_hyphens is None else layout.max_hyphens
    width, last, loosest, scale = layout.width, len(rights) - 1, _LOOSEST * column, column**-2
    # By end: the cost so far; that cost if a hyphen follows; the end before; hyphens in a row.
    totals, before_hyphen, origins, runs = [0.0], [0.0 if most else LAST_RESORT], [0], [0]
    for end in range(1, last + 1):
        if end == last:  # the last line may be as short as it likes
            loosest, scale = inf, 0
        cost, earliest = costs[end], rights[end] - width
        so_far = totals if cost == FREE else before_hyphen
        best, origin = inf, end - 1
        for start in range(bisect_left(lefts, earliest, 0, end), end):
            short = lefts[start] - earliest
            if (total := so_far[start] + short * short * scale) < best and short >= 0:
                best, origin = total, start
            if short > loosest and costs[start] == FREE:
                break
        best = cost + (so_far[origin] + _TOO_WIDE if best == inf else best)
        run = runs[origin] + 1 if cost != FREE and is_hyphenated(cost) else 0
        totals.append(best)
        before_hyphen.append(best + (LAST_RESORT if run >= most else _IN_A_ROW if run else 0))
        origins.append(origin)
        runs.append(run)
    path = [last]
    while path[-1]:
        path.append(origins[path[-1]])
    return path[::-1]
