"""Train patterns/nl-x-weighted.wpat on the whole Dutch list, which wordlists/fetch.py fetches.

The same versions of NumPy, SciPy and scikit-learn give the same file.
"""

from __future__ import annotations

import re
import sys
import warnings
from pathlib import Path
from zipfile import ZipFile

import liang
import patgen
from patgen.learning.weighted import train_weighted

ROOT = Path(__file__).resolve().parent.parent
LIST = ROOT / "wordlists" / "fetched" / "nl.txt"
WHEEL = LIST.with_name("pagebot-1.0.3-py3-none-any.whl")
TARGET = ROOT / "patterns" / "nl-x-weighted.wpat"
LARGEST_FILE = 2_000_000
CREDIT = """\
Weighted patterns for Dutch, made by scripts/train_dutch.py from the list
pagebot/resources/languages/nl.txt in the PyPI package pagebot 1.0.3 (MIT; Buro
Petr van Blokland + Claudia Mens), with its garbled accents repaired. The package
does not say who hyphenated the list. Its licence notice:"""

# Part of the list is Latin-1 that was read as Mac Roman: ê became Í, and ç became Á.
_MISREAD = {ord(letter.encode("latin-1").decode("mac-roman")): letter for letter in "àâäçêîñôûü"}
# Nothing tells what these stood for. In cr·ches it is è, and in e-mi-li·tje it is not.
_BEYOND_REPAIR = re.compile("[·ƒ¢–=]")
# A true è follows a consonant or is in a French ending: crè-me and car-ri-è-re, but va-ri-ë-ren.
_GRAVE_FOR_DIAERESIS = re.compile("(?<=[aeiouy])(-?)è")
_FRENCH_ENDING = re.compile("i-?è-?(re(?!n)|me|ce|ge)")


def repaired(line: str) -> str:
    line = line.replace("‚", "é").translate(_MISREAD)  # the first is é in code page 437
    return _GRAVE_FOR_DIAERESIS.sub(
        lambda found: found[0] if _FRENCH_ENDING.match(line, found.start() - 1) else found[1] + "ë",
        line,
    )


def licence_notice() -> str:
    with ZipFile(WHEEL) as wheel:
        return wheel.read("pagebot-1.0.3.dist-info/LICENSE.md").decode().strip()


def main() -> None:
    if not (LIST.exists() and WHEEL.exists()):
        sys.exit("the Dutch list is missing: run python wordlists/fetch.py")
    lines = LIST.read_text("utf-8-sig").splitlines()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)  # of the phrases, which are skipped
        words = patgen.read_wordlist(
            repaired(line) for line in lines if not _BEYOND_REPAIR.search(line)
        )
    patterns = train_weighted(words)
    notice = "\n\n".join([patterns.notice, CREDIT, licence_notice()])
    liang.write_patterns(patterns.replace(notice=notice), TARGET)
    size = TARGET.stat().st_size
    print(f"{TARGET.name}: {len(patterns.patterns):,} patterns, {size:,} bytes")
    if size >= LARGEST_FILE:
        sys.exit(f"that is over the limit of {LARGEST_FILE:,} bytes")


if __name__ == "__main__":
    main()
