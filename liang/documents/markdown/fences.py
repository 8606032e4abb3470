"""The fences of all dialects: a line that opens one, and the line that closes it."""

from __future__ import annotations

import re

from liang.documents.markdown.containers import holds_prose

_COLUMNS = r"[> \t]*+--++(?:[ \t]++-++)++[ \t]*+\n"
# What opens a fence, and the line that closes it. These may stand anywhere:
_FENCES = [
    (re.compile(r"-++8<-++[ \t]*+\n"), r"-++8<-++[ \t]*+$"),  # snippets
    (re.compile(r"\$\$(?!.*\$\$)"), r".*\$\$"),
    (re.compile(r"\\\[[ \t]*+\n"), r".*\\\]"),
]
# And these only at the start of a block: pandoc's tables of many lines, YAML and TOML.
_BLOCK_FENCES = [
    (
        re.compile(rf"{_COLUMNS}[> \t]*+\S|---++[ \t]*+\n(?:[> \t]*+\S.*+\n){{1,9}}?{_COLUMNS}"),
        r"--[- \t]*+$(?!\n[> \t]*+\S)",
    ),
    (
        re.compile(r"""---[ \t]*+\n(?:[> \t]*+#.*+\n)*+[> \t]*+[\w"' .-]++:\s"""),
        r"(?:---|\.\.\.)[ \t]*+$",
    ),
    (re.compile(r"\+\+\+[ \t]*+\n[\w.-]++ *+="), r"\+\+\+[ \t]*+$"),
]
_CODE_FENCE = re.compile(r"`{3,}+(?!.*`)|~{3,}+(?!.*~~)")
_CONTAINER = re.compile(r"(:{3,}+|/{3,}+)[ \t]*+(?:(\{[ \t]*+[.#])|\{?([\w.-]*+))")
_LONGEST_FENCE = 12  # longer ones count as this, so that few kinds of closer are ever looked for


class Fences:
    def __init__(self, text: str) -> None:
        self._text = text
        self._missing: set[str] = set()  # the closers that the rest of the text lacks
        self._slashed: list[int] = []  # for each open ///, the depth up to which it holds prose

    def deepest_prose(self, depth: int) -> int:
        """Python-Markdown may take for code what is indented in a /// block, and all of such a
        block that is indented itself."""
        return min([depth, *self._slashed[-1:]])

    def end_of(self, line: re.Match[str], is_new: bool) -> int:
        """Of what is in doubt if the line is a fence, or else 0. `is_new` if it starts a block."""
        body, start = line["body"], line.start("body")
        if body[:1].isalpha():
            return 0
        if fence := _CODE_FENCE.match(body):
            column = len(self._text[line.start() : start].expandtabs(4))
            closer = f"{fence[0][:_LONGEST_FENCE]}+[ \t]*+$"
            return self._end_at(closer, line.end(), column + 3)
        if container := _CONTAINER.match(body):
            signs, attributes, name = container.groups("")
            if attributes or holds_prose(name) or body.rstrip() == signs:
                if signs[0] == "/" and name:
                    self._slashed.append(0 if start == line.start() else -1)
                elif signs[0] == "/":
                    del self._slashed[-1:]
                return line.end()  # what it holds is read as any other Markdown
            if "." in name:  # mkdocstrings, which has no closer
                return 0
            closer = f"{signs[:_LONGEST_FENCE]}+[ \t]*+$"
            needs_none = name and (signs[0] == "/" or "{" in container[0])
            return self._end_at(closer, line.end()) or (len(self._text) if needs_none else 0)
        follows_tag = ">" in self._text[line.start() - 3 : line.start()]
        for opener, closer in _FENCES + _BLOCK_FENCES * (is_new or follows_tag):
            if opener.match(self._text, start):
                return self._end_at(closer, line.end())
        return 0

    def _end_at(self, closer: str, start: int, indent: int | None = None) -> int:
        """The end of the first line that closes the fence, or 0."""
        most = "" if indent is None or indent > 40 else indent
        pattern = rf"(?m)^[> \t]{{0,{most}}}+{closer}.*+\n?"
        if pattern not in self._missing:
            if found := re.compile(pattern).search(self._text, start):
                return found.end()
            self._missing.add(pattern)
        return 0
