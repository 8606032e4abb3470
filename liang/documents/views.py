"""Mark a document through its view: a page of HTML of the same length, with only its prose.

    source   See [the manual](manual.md), `code` and <i lang=nl>woorden</i>
    view     See  the manual            ,        and <i lang=nl>woorden</i>

The marks that the view gets go to the same places in the source.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, count, zip_longest

from liang.documents.html import marked_html
from liang.documents.marking import SOFT_HYPHEN, Marking
from liang.documents.tally import Tally
from liang.errors import LiangError

Span = tuple[int, int]
Structure = list[tuple[int, object]]  # all but the prose of a document, each part with its line

_MARK = "\ufdd3"
_SOFT_HYPHENS = r"\xad|&shy;|&#0*173;|&#[xX]0*[aA][dD];"


def places_in(view: str, marking: Marking, is_xml: bool = False) -> list[Span]:
    """The gaps that get a mark, as empty spans; or else the soft hyphens that go."""
    view = view.replace(_MARK, " ")
    # Not all places may be used, so `changed_at` counts them.
    tally = marking.tally and Tally(samples=marking.tally.samples)
    marking = replace(marking, hyphen=_MARK, tally=tally)
    if marking.languages:
        pieces = "".join(marked_html([view], marking, is_xml)).split(_MARK)
        return [(gap, gap) for gap in accumulate(map(len, pieces[:-1]))]
    # Each soft hyphen gets its number, so that those which stay can be told.
    numbers = count()
    numbered = re.sub(_SOFT_HYPHENS, lambda _: f"{SOFT_HYPHEN}{_MARK}{next(numbers)};", view)
    cleared = "".join(marked_html([numbered], marking, is_xml))
    kept = set(map(int, re.findall(f"{SOFT_HYPHEN}{_MARK}([0-9]+);", cleared)))
    marks = enumerate(re.finditer(_SOFT_HYPHENS, view))
    return [mark.span() for number, mark in marks if number not in kept]


def outside(places: list[Span], doubts: Iterable[Span]) -> list[Span]:
    is_in_doubt = bytearray(places[-1][0] + 1 if places else 0)
    for start, end in merged(doubts):
        if start < len(is_in_doubt):
            is_in_doubt[start:end] = b"\1" * (end - start)
    return [place for place in places if not is_in_doubt[place[0]]]


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, and with no overlap."""
    result: list[Span] = []
    for start, end in sorted(spans):
        if result and start <= result[-1][1]:
            result[-1] = result[-1][0], max(end, result[-1][1])
        else:
            result.append((start, end))
    return result


def changed_at(places: Sequence[Span], text: str, marking: Marking) -> str:
    if marking.tally:
        marking.tally.marks += len(places) if marking.hyphen else 0
    edges = [0, *(at for place in places for at in place), len(text)]
    hyphen = marking.hyphen if marking.languages else ""
    return hyphen.join(map(text.__getitem__, map(slice, edges[::2], edges[1::2])))


def check_same(before: Structure, after: Structure) -> None:
    for old, new in zip_longest(before, after):
        if old != new:
            raise changed_structure(min(part[0] for part in (old, new) if part))


def changed_structure(line: int) -> LiangError:
    cause = "the marks would change how the document is read, so it is not written"
    return LiangError(cause, None, line)
