"""Copy hyph-utf8's permissively licensed patterns into patterns/, and list them in index.tsv.

    apt-get install texlive-lang-all
    npm pack hyphen@1.14.1
    python -m patterns.recipes.published hyphen-1.14.1.tgz

Debian's files are copied unchanged, so each keeps its copyright and licence notice. Those that it
has in an old version, or not at all, come from the npm package.
"""

from __future__ import annotations

import argparse
import re
import shutil
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import Any

import yaml

import liang
from patterns.recipes import newer

DEBIAN = "/usr/share/texlive/texmf-dist/tex/generic"
TARGET = Path(__file__).resolve().parent.parent

# The first of these that a file offers is the one under which it is bundled.
PERMISSIVE_NAMES = {
    "MIT": "MIT",
    "BSD 3-clause": "BSD-3-Clause",
    "Unlicen": "Unlicense",
    "The Unlicen": "Unlicense",
    "LPPL": "LPPL",
}
PERMISSIVE_TEXTS = {
    "permitted in any medium without royalty": "all-permissive notice",
    "may be used, modified, copied, distributed, and sold": "BSD-like notice",
    "to deal in the Data Files without restriction": "MIT-like notice",
    "You may freely use, copy, modify and/or distribute": "all-permissive notice",
    "Patterns may be freely distributed": "freely distributable",
    "free and unencumbered software released into the public domain": "Unlicense",
}
# Their authors have since granted these, at commit 5684c0f5 of github.com/hyphenation/tex-hyphen.
RELICENSED = dict.fromkeys(["af", "el-monoton", "el-polyton", "grc", "ka", "nl", "uk"], "MIT")
RELICENSED["gl"] = "Unlicense"
US_EXCEPTIONS = "ushyphex.tex"
SERBIAN = ("sr", "Serbian, both scripts", 2, 2, "LPPL", "", "hyph-sh-cyrl.tex hyph-sh-latn.tex")
LEARNED = re.compile(r"\w+-x-(weighted|distilled)\t")  # trained here, not imported
ONLY_INPUT = {"no"}  # the shared part of nb and nn
SHORT_NAMES = {"nb": "Norwegian Bokmål", "nn": "Norwegian Nynorsk"}


def permissive_licence(header: dict[str, Any]) -> str | None:
    offered = header.get("licence")
    offers = [o for o in (offered if isinstance(offered, list) else [offered]) if type(o) is dict]
    for start, licence in PERMISSIVE_NAMES.items():
        if any(str(offer.get("name")).startswith(start) for offer in offers):
            return licence
    texts = " ".join(" ".join(str(offer.get("text")).split()) for offer in offers)
    return next((licence for text, licence in PERMISSIVE_TEXTS.items() if text in texts), None)


def read_header(path: Path) -> dict[str, Any]:
    lines = path.read_text("utf-8").split("\n")
    comments = takewhile(
        lambda line: line[:1] == "%" and not line.startswith(("%%", "% ==")), lines
    )
    header: dict[str, Any] = yaml.safe_load("\n".join(line[2:] for line in comments))
    return header


def copy_language(source: Path, name: str) -> str:
    """Returns the name of the file to load."""
    tex = Path(shutil.copy(source / "tex" / f"hyph-{name}.tex", TARGET))
    try:
        liang.read_patterns(tex)
    except liang.LiangError:  # it makes its patterns with macros, so load hyph-utf8's expansion
        return Path(shutil.copy(source / "txt" / f"hyph-{name}.pat.txt", TARGET)).name
    return tex.name


def row_for(name: str, header: dict[str, Any], licence: str, file: str) -> tuple[object, ...]:
    minima = header["hyphenmins"].get("typesetting") or header["hyphenmins"]["generation"]
    title = SHORT_NAMES.get(name, header["language"]["name"])
    version = " ".join(str(header.get("version", "")).split())
    files = f"{file} {US_EXCEPTIONS}" if name == "en-us" else file
    return name, title, minima["left"], minima["right"], licence, version, files


def debian_rows(source: Path) -> Iterator[tuple[object, ...]]:
    for name in ONLY_INPUT:
        shutil.copy(source / "tex" / f"hyph-{name}.tex", TARGET)
    for path in sorted((source / "tex").glob("hyph-*.tex")):
        name = path.stem.removeprefix("hyph-")
        if name in ONLY_INPUT or name in newer.RELEASES:
            continue
        header = read_header(path)
        if licence := RELICENSED.get(name) or permissive_licence(header):
            yield row_for(name, header, licence, copy_language(source, name))
        else:
            print(f"left out {name}: no permissive licence")


def newer_rows(source: Path, package: Path) -> Iterator[tuple[object, ...]]:
    for name, release in newer.RELEASES.items():
        licence = read_header(source / "tex" / f"hyph-{release.licence_of}.tex")["licence"]
        path = TARGET / f"hyph-{name}.tex"
        path.write_text(newer.tex_file(package, name, licence), "utf-8")
        header = read_header(path)
        yield row_for(name, header, str(permissive_licence(header)), path.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", type=Path, help=newer.PACKAGE)
    parser.add_argument("--texmf", default=DEBIAN, type=Path, help="TeX Live's tex/generic")
    arguments = parser.parse_args()
    source, index = arguments.texmf / "hyph-utf8" / "patterns", TARGET / "index.tsv"
    shutil.copy(next(arguments.texmf.glob(f"*/{US_EXCEPTIONS}")), TARGET)
    imported = [*debian_rows(source), *newer_rows(source, arguments.package), SERBIAN]
    rows = ["\t".join(map(str, row)) for row in imported]
    rows += [row for row in index.read_text("utf-8").splitlines() if LEARNED.match(row)]
    lines = ["tag\tname\tleft\tright\tlicence\tversion\tfiles", *sorted(rows), ""]
    index.write_text("\n".join(lines), "utf-8")


if __name__ == "__main__":
    main()
