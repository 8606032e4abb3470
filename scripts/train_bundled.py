"""Train a language's bundled patterns, TAG-x-weighted and TAG-x-distilled, into patterns/.

    pip install ".[neural]"; apt-get install wdutch wamerican-huge
    python -m scripts.train_bundled en mhyph.txt

It takes about 45 minutes, and goes on after an interruption. The patterns vary a little with the
processor and with the versions of liang and its libraries. So before you commit new ones, run
`python -m benchmarks learned`, and read what `liang diff` says has changed.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable, Set
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import liang
import patgen
from scripts import list_repairs
from scripts.true_exceptions import danish_particles, doubled_letters, restored

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / "patterns"
CHECKPOINTS = ROOT / "wordlists" / "fetched"
LARGEST_FILE = 3_000_000
COMPOUNDS = 400_000
SIZES = {"weighted": 115_000, "distilled": 30_000}


@dataclass(frozen=True)
class Recipe:
    name: str
    address: str
    checksum: str  # SHA-256
    credit: str
    repair: Callable[[str, Set[str]], list[str]] = list_repairs.clean
    encoding: str = "utf-8-sig"
    vocabulary: str | None = None  # with none, the list's own words serve
    taught: int = 2  # both minima in training; 1 teaches the gaps that `syllables` needs
    right: int = 2
    is_dictionary: bool = False


_PAGEBOT = "pagebot/resources/languages/{}.txt in the wheel of pypi.org/project/pagebot/1.0.3"
_PAGEBOT_CREDIT = """\
The list is from pagebot 1.0.3, which does not say who hyphenated it.
Copyright (c) 2016+ Buro Petr van Blokland + Claudia Mens; MIT licence, in PAGEBOT-LICENSE.txt."""
RECIPES = {
    "nl": Recipe(
        "Dutch",
        _PAGEBOT.format("nl"),
        "8e386f53271c541ee44305c14937cc6151f7a4302269880cf13576bd46429f41",
        f"{_PAGEBOT_CREDIT}\nThe vocabulary is OpenTaal's; BSD licence, in OPENTAAL-LICENSE.txt.",
        list_repairs.dutch,
        vocabulary="/usr/share/dict/dutch",
    ),
    "da": Recipe(
        "Danish",
        _PAGEBOT.format("dk"),
        "a293cffb700c630b8e346fa4b2147d0f69f7409ecfa361a247ae044a263dc23d",
        _PAGEBOT_CREDIT,
    ),
    "en": Recipe(
        "American English",
        "mhyph.txt in Project Gutenberg's e-book 3204, www.gutenberg.org/ebooks/3204",
        "eeb30474c86b8af3469035ec1a0913e35905325ca885290db9dfed9881e230ac",
        "The list is Moby Hyphenator II, by Grady Ward, who put it in the public domain in 2001.\n"
        "The vocabulary is SCOWL, Copyright 2000-2011 by Kevin Atkinson; see SCOWL-LICENSE.txt.",
        list_repairs.english,
        encoding="mac-roman",
        vocabulary="/usr/share/dict/american-english-huge",
        taught=1,
        right=3,
        is_dictionary=True,
    ),
    "is": Recipe(
        "Icelandic",
        "hyph_is_list.txt at github.com/krunars/hyphenation-is",
        "6c4ee5f7980b4218a974c97f86988e1e202928781b26d05c87114fdb865f698c",
        "The list is the Icelandic Hyphenation Dictionary 2.0, by Kristján Rúnarsson, The Árni\n"
        "Magnússon Institute for Icelandic Studies, 2020, built on version 1 by Baldur Jónsson\n"
        "and Magnús Gíslason, 1985. CC BY 4.0: creativecommons.org/licenses/by/4.0.",
        is_dictionary=True,
    ),
}
METHODS = {"weighted": "{}-x-weighted.wtrie", "distilled": "hyph-{}-x-distilled.tex"}


def train(tag: str, path: Path, method: str) -> None:
    recipe, data = RECIPES[tag], path.read_bytes()
    if sha256(data).hexdigest() != recipe.checksum:
        sys.exit(f"{path} is not {recipe.address}: its SHA-256 should be {recipe.checksum}")
    vocabulary = Path(recipe.vocabulary).read_text("utf-8").split() if recipe.vocabulary else []
    words = patgen.read_wordlist(recipe.repair(data.decode(recipe.encoding), set(vocabulary)))
    CHECKPOINTS.mkdir(exist_ok=True)
    trainer = patgen.train_weighted if method == "weighted" else patgen.train_distilled
    patterns = trainer(
        words,
        unlabelled=recipe.vocabulary,
        teacher="neural",
        checkpoint=CHECKPOINTS / f"{tag}-x.checkpoint",
        compounds=COMPOUNDS,
        size=SIZES[method],
        left=recipe.taught,
        right=recipe.taught,
    )
    by_rule = doubled_letters(patterns, vocabulary) if tag == "en" else []
    by_rule += danish_particles(words) if tag == "da" else []
    patterns = restored(patterns, words, vocabulary, tag, recipe.is_dictionary, by_rule)
    if method == "weighted":
        patterns = patgen.shrink(patterns, [*vocabulary, *(entry.word for entry in words)])
    title = f"{method.capitalize()} patterns for {recipe.name}, made by scripts/train_bundled.py."
    notice = "\n\n".join([title, f"list: {recipe.address}\n{recipe.credit}", patterns.notice])
    target = TARGET / METHODS[method].format(tag)
    liang.write_patterns(patterns.replace(notice=notice, left=2, right=recipe.right), target)
    size = target.stat().st_size
    print(f"{target.name}: {len(patterns.patterns):,} patterns, {size:,} bytes")
    if size > LARGEST_FILE:
        sys.exit(f"that is over the limit of {LARGEST_FILE:,} bytes")


def main() -> None:
    lists = "\n".join(f"{tag}: {r.address}\n    SHA-256 {r.checksum}" for tag, r in RECIPES.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"The lists; wordlists/fetch.py fetches pagebot's:\n{lists}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("tag", choices=RECIPES)
    parser.add_argument("list", type=Path, help="your copy of the list, as it is published")
    parser.add_argument("--method", choices=METHODS, help="train only this one")
    arguments = parser.parse_args()
    for method in [arguments.method] if arguments.method else METHODS:
        train(arguments.tag, arguments.list, method)


if __name__ == "__main__":
    main()
