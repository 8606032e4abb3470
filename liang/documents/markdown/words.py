"""The words of a paragraph that are not known to be prose.

What stands between two spaces is known to be prose if it is made of words and the punctuation of
a sentence, and lies between no brackets, dollars or other signs that a dialect could pair.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from liang.documents.markdown.brackets import end_of_code
from liang.documents.markdown.commonmark import LESS_THAN, TAKEN
from liang.documents.views import Span, merged

# Only ASCII has signs that are syntax.
_BETWEEN = rf"{TAKEN}\xa0\u202f\u2013\u2014\u2026"
_WORD = rf"(?:[^\x00-/:-@\[-^`{{-\x7f{_BETWEEN}]|&#?\w++;)++"
_BOTH = r"""["'*~]|==|\^\^|\\[*_`#<>!.]|\.\.\."""
_OPENING = rf"(?:\(|{_BOTH})*+"
_CLOSING = rf"(?:{_BOTH}|\(e?[ns]\)|[).,;:!?«»‘’“”])*+"
_JOINT = rf"(?:{_CLOSING}(?:[{_BETWEEN}]++/?|--++(?<=\w--)-?|[-/](?![-/])(?<![:.]/)){_OPENING})++"
# The one colon inside a word is that of German's Leser:innen.
_PLAIN = (
    rf"{_OPENING}(?:[{_BETWEEN}]++(?:[-/](?![-/]))?{_OPENING})*+"
    rf"{_WORD}(?:(?:{_JOINT}|'|---|:(?=in(?:nen)?(?![\w:-])))(?:{_WORD})?+)*+"
    rf"{_CLOSING}\\?(?![^ \t\n])"
)
_NOT_PLAIN = re.compile(rf"(?<![^ \t\n])(?![A-Za-z]++[ \n]|{_PLAIN})[^ \t\n]++")

_BLOCK = re.compile(r"\S.*+(?:\n[ \t]*+\S.*+)*+")
_BRACKET = re.compile(r"<!--|<(?=[A-Za-z/>])|[{\[\]]")
# Dialects differ in which two make a pair, so all from the first to the last is in doubt.
_DOLLAR, _BACKTICK = re.compile(r"\$(?<!\\\$)"), re.compile(r"`(?<!\\`)")
_PAIRS = [
    (_DOLLAR, _DOLLAR),
    (_BACKTICK, _BACKTICK),
    (re.compile(r"""\+\+(?=[\w"'])"""), re.compile(r"\+\+")),  # keys
]
_ABBREVIATION = re.compile(r"\*\[([^\[\]\n]++)\] ?:")


def words_in_doubt(view: str, source: str) -> list[Span]:
    view = view.replace(LESS_THAN, "<")
    enclosed = merged(span for block in _BLOCK.finditer(view) for span in _enclosed(block))
    pieces, done = [], 0
    for start, end in enclosed:
        pieces += [view[done:start], TAKEN * (end - start)]
        done = end
    rest = "".join([*pieces, view[done:]])
    unusual = (chunk.span() for chunk in _NOT_PLAIN.finditer(rest))
    return [*enclosed, *unusual, *_abbreviations(view, source)]


def _enclosed(block: re.Match[str]) -> Iterator[Span]:
    view, (at, limit) = block.string, block.span()
    for opener, closer in _PAIRS:
        first = opener.search(view, at, limit)
        if first and (others := list(closer.finditer(view, first.end(), limit))):
            yield first.start(), others[-1].end()
        elif first and opener is _BACKTICK:  # CommonMark may have paired the others wrongly
            yield at, first.end()
    opened: list[int] = []
    while bracket := _BRACKET.search(view, at, limit):
        start, at = bracket.span()
        if bracket[0] == "[":
            opened.append(start)
            continue
        if bracket[0] == "]":  # CommonMark saw no link here, but others take spaces in a target
            start = opened.pop() if opened else start
            at = end_of_code(view, at, limit) if view.startswith("(", at) else at
        elif bracket[0] == "<!--":
            end = view.find("-->", start, limit)
            at = limit if end < 0 else end + 3
        else:
            at = end_of_code(view, start, limit)
        yield start, at


def _abbreviations(view: str, source: str) -> Iterator[Span]:
    """A mark would hide one, or make one of a word's piece, since it counts as a word's edge."""
    phrases = [
        words for line in _ABBREVIATION.findall(source) if (words := re.findall(r"\w+", line))
    ]
    whole = {word for words in phrases for word in words}
    edges = {word for words in phrases for word in (words[0], words[-1]) if len(word) > 1}
    lengths = set(map(len, edges))

    @cache
    def holds_one(word: str) -> bool:
        pieces = (word[at : at + size] for size in lengths for at in range(len(word) - size + 1))
        return word in whole or not edges.isdisjoint(pieces)

    if phrases:
        yield from (word.span() for word in re.finditer(r"\w+", view) if holds_one(word[0]))
