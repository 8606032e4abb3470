"""Train a language's bundled patterns, TAG-x-weighted and TAG-x-distilled, into patterns/.

    pip install ".[neural]"; apt-get install wdutch wamerican-huge
    python -m patterns.recipes sv FOLDER

The folder holds your copies of the files below, under any names. A language with a list takes about
45 minutes, and goes on after an interruption; one without takes about 8, and needs no PyTorch. The
patterns vary a little with the processor and with the versions of liang and its libraries. So
before you commit new ones, run the benchmarks, and read what `liang diff` says has changed.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import liang
import patgen
from patterns.recipes import inputs
from patterns.recipes.true_exceptions import danish_particles, doubled_letters, restored

TARGET = inputs.ROOT / "patterns"
CHECKPOINTS = inputs.ROOT / "wordlists" / "fetched"
COMPOUNDS = 400_000
SIZES = {"weighted": 115_000, "distilled": 30_000}
FILES = {"weighted": "{}-x-weighted.wtrie", "distilled": "hyph-{}-x-distilled.tex"}
TRAINERS: dict[str, Callable[..., liang.PatternSet]] = {
    "weighted": patgen.train_weighted,
    "distilled": patgen.train_distilled,
}


@dataclass(frozen=True)
class Recipe:
    name: str
    taught: int = 2  # both minima in training; 1 teaches the gaps that `syllables` needs
    right: int = 2
    is_dictionary: bool = False
    keep: float = 0.75  # of the weights


RECIPES = {
    "nl": Recipe("Dutch", keep=0.9),
    "da": Recipe("Danish"),
    "en": Recipe("American English", taught=1, right=3, is_dictionary=True, keep=0.9),
    "is": Recipe("Icelandic", is_dictionary=True),
    "sv": Recipe("Swedish"),
    "de": Recipe("German"),
    "fi": Recipe("Finnish"),
    "et": Recipe("Estonian", right=3),
}


def from_list(tag: str, folder: Path, method: str) -> tuple[liang.PatternSet, str]:
    """The patterns, and their credit."""
    recipe, own, vocabulary = RECIPES[tag], inputs.LISTS[tag], inputs.dictionary_words(tag)
    words = patgen.read_wordlist(inputs.entries(tag, folder))
    CHECKPOINTS.mkdir(exist_ok=True)
    patterns = TRAINERS[method](
        words,
        unlabelled=own.vocabulary,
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
        every_word = [*vocabulary, *(entry.word for entry in words)]
        patterns = patgen.shrink(patterns, every_word, keep=recipe.keep)
    return patterns, f"list: {own.address}\n{own.credit}"


def from_plain_words(tag: str, folder: Path, method: str) -> tuple[liang.PatternSet, str]:
    words = inputs.unilex(tag, folder)
    patterns = TRAINERS[method](
        source=tag, unlabelled=words, compounds=COMPOUNDS, size=SIZES[method]
    )
    if method == "weighted":
        patterns = patgen.shrink(patterns, words, keep=RECIPES[tag].keep)
    return patterns, f"vocabulary: {inputs.UNILEX_ADDRESS.format(tag)}\n{inputs.UNILEX_CREDIT}"


def rebuild(tag: str, folder: Path, method: str) -> None:
    recipe, learn = RECIPES[tag], from_list if tag in inputs.LISTS else from_plain_words
    patterns, credit = learn(tag, folder, method)
    title = f"{method.capitalize()} patterns for {recipe.name}, made by patterns/recipes."
    notice = "\n\n".join([title, credit, patterns.notice])
    target = TARGET / FILES[method].format(tag)
    liang.write_patterns(patterns.replace(notice=notice, left=2, right=recipe.right), target)
    print(f"{target.name}: {len(patterns.patterns):,} patterns, {target.stat().st_size:,} bytes")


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
    for method in [arguments.method] if arguments.method else FILES:
        rebuild(arguments.tag, arguments.folder, method)


if __name__ == "__main__":
    main()
