"""Whether text whose name tells nothing reads as prose: as lines of words, with few other signs."""

from __future__ import annotations

import re

from liang.documents.kinds import OFFICE, PDF, why_left
from liang.formats.encodings import byte_order_mark, marked_encoding

_SAMPLE = 1 << 16  # bytes
_UNLESS = "so it is left as it is, unless you give --text"
# What starts so, or holds this, is something else, however many sentences it has.
_OTHER_KINDS = {
    "binary data": r"[\0-\x06\x0e-\x19]",
    "a script": r"\A#!",
    "HTML": r"(?i)<!doctype html|<html[\s>]|<(?:p|table)>"
    r"|</(?:p|div|table|span|a|b|i|em|li|h[1-6]|td)>",
    "XML": r"\A\s*+<[?!]|</[\w:.-]++>",
    "LaTeX": r"\\(?:documentclass|usepackage|begin|section|chapter)[\[{]|\A\{\\rtf",
    "subtitles": r"\AWEBVTT|\d --> \d",
    "a calendar or an address card": r"\ABEGIN:V",
    "a mail message": r"(?i)\A(?:From .*+\n)?(?:[\w-]++:.*+\n|[ \t].*+\n)*?"
    r"(?:(?:from|to):.*@|(?:received|message-id|mime-version|content-type):)",
    "a key or a certificate": r"\A-----BEGIN ",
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
    | \[[\w.\ "-]++\]$ | <[\w/][^\s@]*[\s>] | \.[A-Za-z\\] | [{}\])]++[,;]?$
    | [%\#;!\\] | /[/*] | \$\D | =\w | "\ \w                                  # a comment, a command
    | .*(?:[{]|\);|\ \\|;\ (?:then|do))$ | .*(?:\ &&\ |\ \|\|\ |\$\(|\ =>\ )
    | [\w.]++\(.*\)$ | (?:[^,;\t]*+[,;\t](?!\s|$)){2}                       # a call, or fields
    | (?:cd|cp|mv|rm|ls|mkdir|chmod|echo|sudo|git|pip|npm|apt|apt-get|curl|def|fi|esac)\b(?![-'’])
    | (?:import|export|source|make|set|package|require)\ \S++$ | from\ \S++\ import\b
    | (?:FROM|RUN|SELECT|INSERT|CREATE|ALTER)\ .*[a-z]
    """
)
_FIELD = re.compile(r"[\w.-]++:(?:\s|$)")  # a letter has a few, and data has little else
# A word or an address, with the punctuation of a sentence.
_ORDINARY = re.compile(
    r"""(?x) [("'*_\[]*+
    (?: \w++://\S++ | [\w.+-]++@[\w.-]++ | \{\w*+\} | \d++[a-z]{1,2}\b
      | (?: (?:(?![a-z][A-Z])[^\x00-@\[-`{-\x7f])++ (?:--|[-'./,:&])? )++ )
    (?: [-)"'*_\].,;:!?] | [^\x00-\x7f] )*+"""
)
_MOST_CODE = 0.2  # of the lines
_MOST_UNUSUAL = 0.15  # of what stands between spaces and has a letter; a short text may have more


def why_not_prose(start: bytes) -> str | None:
    """A message for the user, or None if the start of a file reads as prose."""
    if start.startswith(b"%PDF-"):
        return why_left(PDF)
    if start.startswith(b"PK\3\4") and re.search(rb"opendocument\.text|word/", start):
        return why_left(OFFICE)
    text = start[:_SAMPLE].decode(marked_encoding(start) or "utf-8", "replace")
    if b"\0" in start and not byte_order_mark(start) and " " not in text:
        text = "\0"  # its zero bytes only looked like those of UTF-16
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
    lines = [(number, line) for number, line in lines if line and not re.match(_HEADING, line)]
    code = [number for number, line in lines if _LINE_OF_CODE.match(line)]
    if len(code) > _MOST_CODE * len(lines):
        return f"line {code[0]} looks like code or data"
    fields = [number for number, line in lines if _FIELD.match(line)]
    if len(fields) > max(len(lines) / 2, 1):
        return f"line {fields[0]} looks like a field of data"
    chunks = text.split()
    words = [chunk for chunk in chunks if re.search(r"[^\W\d_]", chunk)]
    unusual = sum(not _ORDINARY.fullmatch(word) for word in words)
    is_mostly_words = 2 * len(words) + 4 >= len(chunks)
    if unusual > min(_MOST_UNUSUAL * len(words) + 2, 2 * len(words) / 3) or not is_mostly_words:
        return "too much of it is not words"
    return None
