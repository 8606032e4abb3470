"""Train a language's bundled patterns, TAG-x-weighted and TAG-x-distilled, into patterns/.

    pip install ".[neural]"; apt-get install wdutch wamerican-huge; python wordlists/fetch.py
    python -m patterns.recipes sv FOLDER

The folder holds your copies of the files below, under any names. Dutch, English and Icelandic take
about 45 minutes, and go on after an interruption; Danish takes 20, and the others a few.
The first patterns are kept in wordlists/fetched/, so new corrections take only a few minutes.

The patterns vary a little with the processor and with the versions of liang and its libraries. So
before you commit new ones, run the benchmarks, and read what `liang diff` says has changed.
"""

from __future__ import annotations

import argparse
import re
from pathlib import Path

import liang
import patgen
from patgen.wordlist.vocabulary import Vocabulary
from patterns.recipes import inputs
from patterns.recipes.correcting import Language, corrected, wanted_breaks
from patterns.recipes.first import RECIPES, first_patterns
from patterns.recipes.from_published import from_published

TARGET = inputs.ROOT / "patterns"
_IN_8_BIT_TEX = re.compile("[0-9.'a-zß-öø-ÿšž-]+")  # a name's strange letter would stop it
FILES = {"weighted": "{}-x-weighted.wtrie", "distilled": "hyph-{}-x-distilled.tex"}


def corrected_patterns(tag: str, folder: Path, method: str) -> liang.PatternSet:
    """Of a language that has a list."""
    recipe, counts = RECIPES[tag], inputs.known_words(tag, folder)
    language = Language(tag, counts, recipe.taught)
    weighted = first_patterns(tag, folder, "weighted")
    wanted = wanted_breaks(language, weighted, inputs.english_counts())
    first = first_patterns(tag, folder, method)
    patterns = corrected(first, recipe, wanted, language, liang.load(weighted))
    words = Vocabulary(list(dict.fromkeys([*wanted, *counts])), counts=counts)
    return patgen.shrink(patterns, words, keep=recipe.keep) if method == "weighted" else patterns


def rebuild(tag: str, folder: Path, methods: list[str]) -> None:
    recipe, learn = RECIPES[tag], corrected_patterns if tag in inputs.LISTS else from_published
    for method in methods:
        patterns = learn(tag, folder, method)
        if method == "distilled":
            patterns = patterns.replace(patterns=filter(_IN_8_BIT_TEX.fullmatch, patterns.patterns))
        title = f"{method.capitalize()} patterns for {recipe.name}, made by patterns/recipes."
        notice = "\n\n".join([title, inputs.credit(tag), patterns.notice])
        target = TARGET / FILES[method].format(tag)
        liang.write_patterns(patterns.replace(notice=notice, left=2, right=recipe.right), target)
        print(f"{target.name}: {target.stat().st_size:,} bytes")


def main() -> None:
    files = [(own.address, own.checksum) for own in inputs.LISTS.values()]
    files += [(inputs.UNILEX_ADDRESS.format(tag), own) for tag, own in inputs.UNILEX.items()]
    listed = "\n".join(f"{address}\n    SHA-256 {checksum}" for address, checksum in files)
    parser = argparse.ArgumentParser(
        prog="python -m patterns.recipes",
        description=__doc__,
        epilog=f"The files; wordlists/fetch.py fetches pagebot's:\n{listed}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("tag", choices=RECIPES)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--method", choices=FILES, help="train only this one")
    arguments = parser.parse_args()
    rebuild(arguments.tag, arguments.folder, [arguments.method] if arguments.method else [*FILES])


if __name__ == "__main__":
    main()
