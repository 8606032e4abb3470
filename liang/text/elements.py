"""Which elements are open, and so whether text is prose, and in what language."""

from __future__ import annotations

from collections import defaultdict

from liang.text.markup import Token


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# A soft hyphen in these would be copied, run or submitted along with the text.
_SKIPPED = _names("code pre listing kbd samp option math svg")
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_BLOCKS = _names(
    "address article aside blockquote center dd details dialog div dl dt fieldset figcaption "
    "figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre "
    "section summary table ul"
)
# Start tags that end an element whose end tag was left out: which, and unless what lies between.
_IMPLIED_ENDS = {
    name: (_names(ended), _names(containers))
    for names, ended, containers in [
        ("li", "li", "ul ol menu table"),
        ("dd dt", "dd dt", "dl table"),
        ("td th", "td th caption", "table"),
        ("tr", "tr td th caption", "table"),
        ("thead tbody tfoot", "thead tbody tfoot tr td th caption", "table"),
        ("option", "option", "select datalist"),
        ("optgroup", "option optgroup", "select"),
        ("rt rp", "rt rp", "ruby"),
        ("body", "head", ""),
    ]
    for name in names.split()
}
_PARAGRAPH_END = _names("p"), _names("button table td th object template")


class OpenElements:
    """Every step takes constant time, however deep the nesting."""

    def __init__(self) -> None:
        self._stack: list[tuple[str, str | None, bool]] = [("", None, False)]
        self._depths: defaultdict[str, list[int]] = defaultdict(list)

    @property
    def lang(self) -> str | None:
        return self._stack[-1][1]

    @property
    def is_skipped(self) -> bool:
        return self._stack[-1][2]

    def follow(self, token: Token) -> None:
        if token.kind == "end" and token.name not in ("body", "html"):
            self._close_from(self._innermost(frozenset([token.name])))
        elif token.kind == "start":
            if token.name in _IMPLIED_ENDS:
                self._end_implied(*_IMPLIED_ENDS[token.name])
            if token.name in _BLOCKS:
                self._end_implied(*_PARAGRAPH_END)
            if token.name not in _VOID:
                self._depths[token.name].append(len(self._stack))
                lang = self.lang if token.lang is None else token.lang
                self._stack.append((token.name, lang, self.is_skipped or token.name in _SKIPPED))

    def _innermost(self, names: frozenset[str]) -> int:
        """Its depth, or 0 if none is open."""
        return max((depths[-1] for name in names if (depths := self._depths.get(name))), default=0)

    def _end_implied(self, ended: frozenset[str], containers: frozenset[str]) -> None:
        while (depth := self._innermost(ended)) > self._innermost(containers):
            self._close_from(depth)

    def _close_from(self, depth: int) -> None:
        while depth and len(self._stack) > depth:
            self._depths[self._stack.pop()[0]].pop()
