"""The lines that some dialect may take for other than prose, whatever CommonMark makes of them.

A line is known to be prose if it starts as prose does, is not indented as code, and lies behind
no fence. A line that starts with any other sign is some dialect's syntax, and so are the lines
that follow it, up to a blank one.
"""

from __future__ import annotations

import re

from liang.documents.markdown.brackets import end_of_code
from liang.documents.markdown.containers import unknown_containers
from liang.documents.markdown.fences import Fences
from liang.documents.views import Span, merged

_MARKER = r"(?:[-+*:~]|\d{1,9}[.)]|\[\^[^\]\n]++\]:)(?=[ \t])"
_LINE = re.compile(
    rf"(?: {{0,3}}> ?)*+(?P<indent>[ \t]*+)"
    rf"(?P<rest>(?P<markers>(?:(?:{_MARKER}|>)[ \t]*+)*+)(?P<body>.*+))\n?"
)
# The exceptions are a target of MyST, two kinds of definition, and a caption of pandoc.
_STARTS_AS_PROSE = re.compile(
    r"""(?x) (?! \(.*\)=\s*$ | \*\[[^\]]*+\]\ ?: | \[[^\]]*+\]: | [Tt]able: )
    (?: (?:[*_~]|==|\^\^)*+ (?: [^\x00-\x7f] | [A-Za-z0-9"'(\[`<{|&$]
                            | !\[ | \\[*_`#<\[] | \.\.\.\w )
      | [-:|\ \t]*+$ )"""
)
_FRONT_MATTER = re.compile(
    r"(?s)\s*+(---|\+\+\+|;;;)\w*+[ \t]*+\n.*?(?<=\n)(?:\1|\.\.\.)[ \t]*+(?=\n|\Z)"
)
_METADATA = re.compile(r"[\w-]++(?::| *+=)|(?:[\w -]++:.*+\n[ \t]*+){2}")
_ADMONITION = re.compile(r"""(?:!!!|\?\?\?\+?) ?[\w"]|===[+!]{0,2} ++["']""")
_SCRIPT = re.compile(r"""(?:import|export)[ {*"']""")
_SURELY_SCRIPT = re.compile(r"""import.*["'];?\s*$|export (?:const|default|function|let|var)\b""")
_TAG_OR_BRACE = re.compile(r"[ \t]*+(?=\{|</?[A-Za-z>])")
_OPENS_BLOCKS = re.compile(r"</?div\b|<[^<>]*\smarkdown\b")
_RULE = re.compile(r"(?:=++|-++(?P<columns>[ \t]++-++)*+)[ \t]*+$")


def read_blocks(text: str) -> tuple[str, list[Span]]:
    """The text as CommonMark is to read it, and what is in doubt.

    In that text the front matter is blank, and an admonition or a tab has become an item of a
    list, which holds indented blocks in just the same way.
    """
    reader = _Reader(text)
    reader.read()
    pieces, done = [], 0
    for start, replacement in reader.replacements:
        pieces += [text[done:start], replacement]
        done = start + len(replacement)
    return "".join([*pieces, text[done:]]), merged([*reader.doubts, *unknown_containers(text)])


class _Reader:
    def __init__(self, text: str) -> None:
        self.doubts: list[Span] = []
        self.replacements: list[tuple[int, str]] = []
        self._text = text
        self._block: int | None = None  # where the block starts that the last line is in
        self._is_first = True
        self._is_list = False  # that block
        self._fences, self._fence_end = Fences(text), -1
        self._depth = 0  # of lists, as the first Markdown counts it: four columns to each
        self._foreign: int | None = None  # the indent of the syntax that the last line is part of

    def read(self) -> None:
        at, last = 0, (0, 0)
        if front_matter := _FRONT_MATTER.match(self._text):
            self.replacements.append((0, re.sub(".", " ", front_matter[0])))
            at, self._is_first = front_matter.end(), False
        while at < len(self._text) and (line := _LINE.match(self._text, at)):
            at = line.end()
            if not line["rest"].strip("> \t"):
                self._block = self._foreign = None
                continue
            if line["markers"].startswith((":", "~")):
                self.doubts.append(last)  # a term, which a glossary looks up
            last = line.span()
            if end := self._end_of_doubt(line):
                self.doubts.append((line.start(), end))
                at = max(at, self._text.find("\n", end - 1) + 1 or len(self._text))
            self._is_first = False

    def _end_of_doubt(self, line: re.Match[str]) -> int:
        """Where the doubt that starts with this line ends. 0 for a line of prose."""
        text, body, start = self._text, line["body"], line.start("body")
        indent = len(line["indent"].expandtabs(4))
        is_new = self._block is None
        depth = self._fences.deepest_prose(self._depth)
        is_code = is_new and (indent // 4 > depth or " \t" in line["indent"])
        if self._foreign is not None and self._depth and line["markers"]:
            self._foreign = None if indent <= self._foreign else self._foreign  # the next item
        if not is_code and self._foreign is None:
            self._follow_lists(line, indent // 4)
        if end := self._fences.end_of(line, is_new):
            self._block, self._foreign, self._fence_end = None, None, end
            return end
        if is_code:
            is_component = re.match("<[A-Z][a-z]", body)  # MDX has no indented code
            return max(line.end(), self._end_of_tags(line) if is_component else 0)
        if self._block is None:
            self._block = line.start()
        if _ADMONITION.match(body):
            self.replacements.append((start, "-   #".ljust(len(body))[: len(body)]))
            self._block = self._foreign = None
            if not (indent % 4 or line["markers"]):
                self._depth = indent // 4 + 1
        elif start == line.start() and (_SCRIPT if is_new else _SURELY_SCRIPT).match(body):
            return end_of_code(text, start, len(text))
        elif _TAG_OR_BRACE.match(body):
            self._block = None if _OPENS_BLOCKS.match(body) else self._block
            return max(self._end_of_tags(line), 0 if self._foreign is None else line.end())
        elif self._foreign is not None:
            pass
        elif rule := _RULE.match(body or line["rest"]):  # under a heading, or the head of a table
            self.doubts.append((self._block, line.end()))
            if rule["columns"] or self._is_first:  # rows follow, or metadata
                self._foreign = 0
            else:
                self._block = None
        elif body.startswith("#") or " " * 5 in line["markers"].expandtabs(4):
            self._block = None  # a heading, or an item that starts with code
        elif _STARTS_AS_PROSE.match(body) and not (self._is_first and _METADATA.match(text, start)):
            return 0
        else:
            self._foreign = indent
        return line.end()

    def _follow_lists(self, line: re.Match[str], level: int) -> None:
        marker = "".join(line["markers"].split()[:1])
        is_nested_note = marker.startswith("[") and line.start("markers") > line.start()
        is_item = bool(marker) and marker[-1] not in ">)" and not is_nested_note
        if self._block is None:
            may_start = self._is_list or line.start() != self._fence_end
            self._depth, self._is_list = level, is_item and may_start
        # To the first Markdown, a list does not interrupt a paragraph. A definition does.
        if is_item and (self._is_list or marker == ":"):
            self._depth = min(level, self._depth) + 1

    def _end_of_tags(self, line: re.Match[str]) -> int:
        """Of the tags and expressions that a line starts with. They may hold blank lines."""
        at = line.start("body")
        quotes = self._text.count(">", line.start(), at)
        while found := _TAG_OR_BRACE.match(self._text, at):
            at = end_of_code(self._text, found.end(), len(self._text), quotes)
        return at
