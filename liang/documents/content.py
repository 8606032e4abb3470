"""Whether text whose name tells nothing reads as prose: as lines of words, with few other signs."""

from __future__ import annotations

import re

from liang.documents.kinds import OFFICE, PDF, why_left
from liang.formats.encodings import marked_encoding

_SAMPLE = 1 << 16  # bytes
_UNLESS = "so it is left as it is, unless you give --text"
# What starts so, or holds this, is something else, however many sentences it has.
_OTHER_KINDS = {
    "binary data": r"[\x01-\x06\x0e-\x19]|\0\0|\A[^\n]{0,20}\0",
    "a script": r"\A#!",
    "HTML": r"(?i)<!doctype html|<html[\s>]|<(?:p|table)>"
    r"|</(?:p|div|table|span|a|b|i|em|li|h[1-6]|td)>",
    "XML": r"\A\s*+<[?!]\w|</[\w:.-]++>",
    "LaTeX": r"\\(?:documentclass|usepackage|begin|section|chapter)[\[{]|\A\{\\rtf",
    "subtitles": r"\AWEBVTT|\d --> \d",
    "a calendar or an address card": r"\ABEGIN:V",
    "a mail message": r"(?i)\A(?:From .*+\n)?(?:[\w-]++:.*+\n|[ \t].*+\n)*?"
    r"(?:(?:from|to):.*@|(?:received|message-id|mime-version|content-type):)",
    "a patch": r"(?m)^@@ -\d",
    "reStructuredText": r"(?m)^\.\. (?:[\w:-]+::|_[^:\n]++:)",
    "Markdown": r"(?m)^```|\A---\r?\n\w+:|\w\]\([^\s()]++\)",
}
_HEADING = r"(?m)^#{1,6} \w"  # or a comment, which is why it is tried last
_FLAGS = {"HTML": "--html", "Markdown": "--markdown"}

_LINE_OF_CODE = re.compile(
    r"""(?x)
      ["']?[\w.$\[\]-]++["']?\ *+[:+?]?=   | "[^"]*+"\ *+[:=]\ *+["\[{\d]   # a key and its value
    | [a-z][\w.-]*+:(?:\s*+$|\s++\S++$) | [a-z]\w*+[._]\w[\w.-]*+:\s
    | \[[\w.\ "-]++\]$ | /[/*] | <[\w/][^\s@]*[\s>] | \.[A-Z]{2}\b | [{}\])]++[,;]?$
    | .*(?:[{]|\);|\ \\|;\ (?:then|do))$ | .*(?:\ &&\ |\ \|\|\ |\$\(|\ =>\ )
    | [\w.]++\(.*\)$ | (?:[^,;\t]*+[,;\t](?!\s|$)){2}                       # a call, or fields
    | (?:cd|cp|mv|rm|ls|mkdir|chmod|echo|sudo|git|pip|npm|apt|apt-get|curl|def|fi|esac)\b(?![-'’])
    | (?:import|export|source|make|set|package|require)\ \S++$ | from\ \S++\ import\b
    | (?:FROM|RUN|SELECT|INSERT|CREATE)\ .*[a-z]
    """
)
# A word, a number or an address, with the punctuation of a sentence.
_ORDINARY = re.compile(
    r"""(?x) [("'*_\[]*+ (?: (?:[^\x00-/:-@\[-`{-\x7f]++ (?:--|[-'./,:&])?)++ | [-&*]++ | \.++
    | \w++://\S++ | [\w.+-]++@[\w.-]++ | \$\d[\d.,]*+ | \{\w*+\} )
    [-)"'*_\].,;:!?%]*+ [^\x00-\x7f]*+"""
)
_MOST_CODE, _MOST_UNUSUAL = 0.2, 0.34  # of the lines, and of what stands between spaces


def why_not_prose(start: bytes) -> str | None:
    """A message for the user, or None if the start of a file reads as prose."""
    if start.startswith(b"%PDF-"):
        return why_left(PDF)
    if start.startswith(b"PK\3\4") and re.search(rb"opendocument\.text|word/", start):
        return why_left(OFFICE)
    text = start[:_SAMPLE].decode(marked_encoding(start) or "utf-8", "replace")
    # The answer must be the same once it has marks.
    text = text.replace("\xad", "").removeprefix("\ufeff")
    kind = next((kind for kind, signs in _OTHER_KINDS.items() if re.search(signs, text)), None)
    if not kind and (sign := _sign_of_code(text)):
        return f"it does not read as prose ({sign}), {_UNLESS}"
    kind = kind or ("Markdown" if re.search(_HEADING, text) else None)
    if kind in _FLAGS:
        return f"it looks like {kind}, so it is left as it is: give {_FLAGS[kind]}, or else --text"
    return kind and f"it looks like {kind}, which is not prose, {_UNLESS}"


def _sign_of_code(text: str) -> str | None:
    lines = [(number, line.strip()) for number, line in enumerate(text.splitlines(), 1)]
    lines = [(number, line) for number, line in lines if line and not line.startswith("#")]
    code = [number for number, line in lines if _LINE_OF_CODE.match(line)]
    if len(code) > _MOST_CODE * len(lines):
        return f"line {code[0]} looks like code or data"
    chunks = [chunk for chunk in text.split() if re.search(r"[^\W\d_]", chunk)]
    unusual = sum(not _ORDINARY.fullmatch(chunk) for chunk in chunks)
    return "too much of it is not words" if unusual > _MOST_UNUSUAL * len(chunks) else None
