"""Copy hyph-utf8's permissively licensed patterns into patterns/, and list them in index.tsv.

    apt-get install texlive-lang-all
    python scripts/import_patterns.py

Files are copied unchanged, so each keeps its copyright and licence notice.
"""

from __future__ import annotations

import argparse
import shutil
from itertools import takewhile
from pathlib import Path
from typing import Any

import yaml

import liang

DEBIAN = "/usr/share/texlive/texmf-dist/tex/generic/hyph-utf8/patterns"
TARGET = Path(__file__).resolve().parent.parent / "patterns"

# The first of these that a file offers is the one under which it is bundled.
PERMISSIVE_NAMES = {"MIT": "MIT", "BSD 3-clause": "BSD-3-Clause", "LPPL": "LPPL"}
PERMISSIVE_TEXTS = {
    "permitted in any medium without royalty": "all-permissive notice",
    "may be used, modified, copied, distributed, and sold": "BSD-like notice",
    "to deal in the Data Files without restriction": "MIT-like notice",
    "You may freely use, copy, modify and/or distribute": "all-permissive notice",
    "Patterns may be freely distributed": "freely distributable",
}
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", default=DEBIAN, type=Path)
    source = parser.parse_args().source
    for name in ONLY_INPUT:
        shutil.copy(source / "tex" / f"hyph-{name}.tex", TARGET)
    index = TARGET / "index.tsv"
    rows = index.read_text("utf-8").splitlines()[1:] if index.exists() else []
    rows = [row for row in rows if row.endswith(".wpat")]  # trained here, not imported
    for path in sorted((source / "tex").glob("hyph-*.tex")):
        name = path.stem.removeprefix("hyph-")
        header = read_header(path)
        licence = permissive_licence(header)
        if licence is None:
            print(f"left out {name}: no permissive licence")
        elif name not in ONLY_INPUT:
            file = copy_language(source, name)
            minima = header["hyphenmins"].get("typesetting") or header["hyphenmins"]["generation"]
            title = SHORT_NAMES.get(name, header["language"]["name"])
            fields = (name, title, minima["left"], minima["right"], licence, file)
            rows.append("\t".join(map(str, fields)))
    lines = ["tag\tname\tleft\tright\tlicence\tfile", *sorted(rows), ""]
    index.write_text("\n".join(lines), "utf-8")


if __name__ == "__main__":
    main()
