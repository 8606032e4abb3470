"""The patterns that are newer than Debian's, from the npm package hyphen 1.14.1.

That package holds hyph-utf8's patterns as a trie of plain data, without their notices. So each file
gets its authors' credits from the table below, and the text of its licence from Debian's files.
"""

from __future__ import annotations

import json
import re
import tarfile
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from liang.model.notation import EDGE, format_pattern

PACKAGE = "hyphen-1.14.1.tgz"
_CHECKSUM = "7e157ad6a78bf016ad27d29a45750bd77a96bedf2ebec2c505a70a8537924da6"


class Release(NamedTuple):
    name: str
    version: str
    copyright: str
    right: int = 2
    licence_of: str = "de-1996"  # Debian's file with the same licence


_TRENNMUSTER = (
    "2013-2024 Stephan Hennig, Werner Lemberg, Günter Milde, Sander van Geloven, Georg Pfeiffer, "
    "Gisbert W. Selke, Tobias Wendorf, Keno Wehr (Deutschsprachige Trennmustermannschaft)"
)
RELEASES = {
    "de-1901": Release("German, traditional spelling", "2024-02-28", _TRENNMUSTER),
    "de-1996": Release("German, reformed spelling", "2024-02-28", _TRENNMUSTER),
    "de-ch-1901": Release("German, traditional Swiss spelling", "2024-02-28", _TRENNMUSTER),
    "pt": Release(
        "Portuguese",
        "1.4 2024-07-13",
        "1987, 1994, 1996, 2015 Pedro J. de Rezende, 1996, 2015 J. Joao Dias Almeida, "
        "2024 Leonardo Araujo and Aline Benevides",
        right=3,
        licence_of="pt",
    ),
    "rm": Release("Romansh", "2.0 2024-10-29", "2012 Claudio Beccari, 2024 far.ch"),
    "sk": Release("Slovak", "2.0 1992-04-24", "1992 Jana Chlebíková", right=3),
    "sq": Release(
        "Albanian", "2025-01-10", "2020 Claudio Beccari, Sabina Koliqi, 2025 Arthur Rosendahl"
    ),
}


def tex_file(package: Path, tag: str, licence: dict[str, Any]) -> str:
    if sha256(package.read_bytes()).hexdigest() != _CHECKSUM:
        raise SystemExit(f"{package} is not {PACKAGE}, which `npm pack hyphen@1.14.1` fetches")
    with tarfile.open(package) as archive:
        member = archive.extractfile(f"package/patterns/{tag}.js")
        assert member
        levels, trie, exceptions = _data_of(member.read().decode())
    release = RELEASES[tag]
    header = {
        "title": f"Hyphenation patterns for {release.name}",
        "copyright": f"Copyright (C) {release.copyright}",
        "notice": "From the hyph-utf8 package, as the npm package hyphen 1.14.1 holds it.",
        "language": {"name": release.name, "tag": tag},
        "version": release.version,
        "licence": licence,
        "hyphenmins": {"typesetting": {"left": 2, "right": release.right}},
    }
    text = yaml.safe_dump(header, allow_unicode=True, sort_keys=False, indent=4, width=76)
    lines = [f"% {line}".rstrip() for line in text.splitlines()]
    lines += ["\\patterns{", *(_pattern(k, levels[at]) for k, at in sorted(_walk(trie, ""))), "}"]
    if exceptions:
        lines += ["\\hyphenation{", *map(_exception, exceptions, exceptions.values()), "}"]
    return "\n".join([*lines, ""])


def _data_of(script: str) -> Any:
    """It is JSON but for the quotes around keys. None of the script is run."""
    literal = script.partition("})(this, ")[2].rstrip().removesuffix(");")
    return json.loads(re.sub(r'(?<=[{,\s])([^\s"{},:\[\]]+):', r'"\1":', literal))


def _walk(node: Any, letters: str) -> Iterator[tuple[str, int]]:
    if isinstance(node, int):
        yield letters, node
    elif isinstance(node, list):
        for part in node:
            yield from _walk(part, letters)
    else:
        for letter, child in node.items():
            yield from _walk(child, letters + letter)


def _pattern(letters: str, levels: list[int]) -> str:
    """The package leaves out the gap before a first edge mark, and the zeros at the end."""
    levels = [0] * letters.startswith(EDGE) + levels
    return format_pattern(letters, levels + [0] * (len(letters) + 1 - len(levels)))


def _exception(word: str, places: list[int]) -> str:
    """A place counts the marks before it."""
    for place in places:
        word = f"{word[:place]}-{word[place:]}"
    return word
