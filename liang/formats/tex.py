"""TeX's `\\patterns{...}` and `\\hyphenation{...}`, with hyph-utf8's header.

This reads data and runs no macros. Outside the two groups it skips all but `\\input`,
`\\endinput` and the minima; inside them, a macro that it does not know is an error.
"""

from __future__ import annotations

import os

from liang.errors import LiangError, quoted, warn
from liang.formats import header
from liang.formats.encodings import decode_as, overruled, unicode_encoding
from liang.formats.files import read_bytes
from liang.formats.tex_letters import eight_bit_encoding, expand
from liang.limits import DEEPEST_INPUT
from liang.model import entries
from liang.model.entries import JOIN
from liang.model.letters import fold
from liang.model.notation import DIGITS
from liang.model.patterns import PatternData

_SPACE = " \t\n" + JOIN


def read(data: bytes, path: str, encoding: str | None, is_bundled: bool = False) -> PatternData:
    reader = _Reader(encoding, is_bundled)
    reader.read(data, path)
    if not reader.found_group:
        raise LiangError("it has no \\patterns{...} and no \\hyphenation{...}", path)
    left, right = reader.minima or (2, 2)
    return PatternData(
        tuple(reader.patterns),
        tuple(reader.exceptions),
        left=reader.assigned.get("lefthyphenmin", left),
        right=reader.assigned.get("righthyphenmin", right),
        notice=reader.notice,
    )


class _Reader:
    def __init__(self, encoding: str | None, is_bundled: bool) -> None:
        self.patterns: list[str] = []
        self.exceptions: list[str] = []
        self.minima: tuple[int, int] | None = None  # from the header
        self.assigned: dict[str, int] = {}  # the minima as TeX itself would get them
        self.notice = ""
        self.found_group = False
        self._encoding = encoding
        self._is_bundled = is_bundled  # then the tests have checked its patterns
        self._open_files: list[str] = []
        self._read_files: set[str] = set()

    def read(self, data: bytes, path: str) -> None:
        encoding = overruled(data, path, self._encoding) or unicode_encoding(data, path)
        if encoding is None:
            encoding = eight_bit_encoding(data, path)
        text = decode_as(data, path, encoding)
        notice = header.notice_of(text)
        self.minima = self.minima or header.minima_of(notice, path)
        self.notice = "\n\n".join(filter(None, [self.notice, notice]))
        self._open_files.append(os.path.realpath(path))
        self._read_files.add(self._open_files[-1])
        self._read_commands(_without_comments(text), path)
        self._open_files.pop()

    def _read_commands(self, text: str, path: str) -> None:
        at = conditions = counted = 0
        line = 1
        while (backslash := text.find("\\", at)) >= 0:
            line += entries.lines_in(text, counted, backslash)
            counted, at = backslash, backslash + 1
            while text[at : at + 1].isalpha():
                at += 1
            name = text[backslash + 1 : at].lower()
            at += not name  # past a control symbol, which may be a backslash
            while at < len(text) and text[at] in _SPACE:
                at += 1
            is_group = name in ("patterns", "hyphenation") and text[at : at + 1] == "{"
            if conditions and (is_group or name == "input"):
                warn(
                    f"this \\{name} is inside an \\if, but is read whatever that gives", path, line
                )
            if is_group:
                first_line = line + entries.lines_in(text, backslash, at)
                at = self._read_group(name, text, at, path, first_line)
            elif name == "input":
                self._input(text[at : at + 256], path, line)
            elif name in ("lefthyphenmin", "righthyphenmin") and not conditions:
                value = text[at : at + 20].removeprefix("=").lstrip(_SPACE)
                if digits := value[: len(value) - len(value.lstrip(DIGITS))]:
                    self.assigned[name] = max(int(digits), 1)
            elif name == "endinput" and not conditions:
                return
            elif name.startswith("if") and not text.endswith("\\newif", 0, backslash):
                conditions += 1
            elif name == "fi":
                conditions = max(conditions - 1, 0)

    def _read_group(self, name: str, text: str, brace: int, path: str, line: int) -> int:
        end, depth = brace, 1
        while depth:
            start, end = end + 1, text.find("}", end + 1)
            if end < 0:
                raise LiangError(f"this \\{name}{{ has no closing }}", path, line)
            depth += text.count("{", start, end) - 1
        body = text[brace + 1 : end]
        if "\\" in body or "^" in body:
            body = expand(body, path, line)
        if name == "patterns" and self._is_bundled:
            self.patterns += fold(body.replace(JOIN, "")).split()
        elif name == "patterns":
            self.patterns += entries.read_patterns(body, path, line)
        else:
            self.exceptions += entries.read_exceptions(body, path, line)
        self.found_group = True
        return end

    def _input(self, argument: str, path: str, line: int) -> None:
        if argument[:1] in ("{", '"'):
            name = argument[1:].replace('"', "}").partition("}")[0].strip()
        else:
            name = "".join(argument.replace("\\", " ").replace(JOIN, " ").split()[:1])
        name = name.replace(JOIN, "")
        folder = os.path.dirname(path)
        target = os.path.join(folder, name)
        if os.path.isfile(target + ".tex"):
            target += ".tex"
        real = os.path.realpath(target)
        # A pattern file that is a link may have its siblings beside the link or beside its target.
        folders = (os.path.realpath(folder), os.path.dirname(self._open_files[-1]))
        if not real.startswith(tuple(os.path.join(allowed, "") for allowed in folders)):
            cause = "lies outside this file's folder"
        elif not os.path.isfile(real):
            cause = "is not in this file's folder"
        elif real in self._open_files:
            cause = "is being read already, so this would never end"
        elif len(self._open_files) > DEEPEST_INPUT:
            cause = f"is past the limit of {DEEPEST_INPUT} files inside each other"
        else:
            if real not in self._read_files:  # again adds nothing, and could take for ever
                self.read(read_bytes(target), target)
            return
        raise LiangError(f"\\input {quoted(name)} {cause}", path, line)


def _without_comments(text: str) -> str:
    """As in TeX, a comment takes its line end and the next line's indent with it."""
    if "%" not in text:
        return text
    kept, start = [], 0
    while (percent := text.find("%", start)) >= 0:
        if text[percent - 1 : percent] == "\\" and text[percent - 2 : percent - 1] != "\\":
            kept.append(text[start : percent + 1])
            start = percent + 1
            continue
        kept += [text[start:percent], JOIN]
        start = text.find("\n", percent) + 1 or len(text)
        while text.startswith("%", start):  # a header is many of these
            kept.append(JOIN)
            start = text.find("\n", start) + 1 or len(text)
        while text[start : start + 1] in (" ", "\t"):
            start += 1
    return "".join(kept) + text[start:]


def write(patterns: PatternData, path: str) -> dict[str, bytes]:
    notice = header.with_minima(patterns.notice, patterns.left, patterns.right)
    lines = [header.as_comments(notice), *_letter_codes(patterns)]
    lines += ["\\patterns{", *patterns.patterns, "}"]
    if changing := [word for word in patterns.exceptions if "{" in word or "=" in word]:
        warn(f"only LuaTeX can load an exception like {quoted(changing[0])}", path)
    if patterns.exceptions:
        lines += ["\\hyphenation{", *patterns.exceptions, "}"]
    return {path: "\n".join([*lines, ""]).encode()}


def _letter_codes(patterns: PatternData) -> list[str]:
    """TeX takes a character for a letter only if it has an \\lccode; by itself, only a to z do."""
    letters = set("".join(patterns.patterns)) - set(".0123456789")
    letters |= set("".join(patterns.exceptions).lower()) - set("-={}")
    codes = sorted(ord(letter) for letter in letters if not "a" <= letter <= "z")
    lines = [f'\\lccode"{code:X}="{code:X}' for code in codes if code < 128]
    if wide := [f'  \\lccode"{code:X}="{code:X}' for code in codes if code >= 128]:
        lines += ["\\ifx\\Umathcode\\undefined\\else % a Unicode TeX", *wide, "\\fi"]
    return lines
