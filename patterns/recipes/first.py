"""A language's first patterns, which take long to learn, and so are kept in wordlists/fetched/."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import liang
import patgen
from patgen.wordlist.vocabulary import Vocabulary
from patterns.recipes import inputs
from patterns.recipes.true_exceptions import danish_particles, doubled_letters, restored

KEPT = inputs.ROOT / "wordlists" / "fetched"
TRAINERS: dict[str, Callable[..., liang.PatternSet]] = {
    "weighted": patgen.train_weighted,
    "distilled": patgen.train_distilled,
}
_COMPOUNDS_FROM_LIST = 400_000


@dataclass(frozen=True)
class Recipe:
    name: str
    weighted: int = 115_000  # patterns
    distilled: int = 30_000
    compounds: int = 0  # made up, where what a list taught serves as a source
    taught: int = 2  # both minima in training; 1 teaches the gaps that `syllables` needs
    right: int = 2
    teacher: str = "neural"
    is_dictionary: bool = False
    keep: float = 0.75  # of the weights
    threshold: float = 0.5  # lower where new compounds gain joints by it, and no wrong breaks


RECIPES = {
    "nl": Recipe("Dutch", keep=0.9, threshold=0.3),
    "en": Recipe("American English", taught=1, right=3, is_dictionary=True, keep=0.9),
    "is": Recipe("Icelandic", is_dictionary=True),
    "da": Recipe("Danish", 170_000, compounds=700_000, teacher="linear", threshold=0.3),
    "sv": Recipe("Swedish", 120_000, 50_000),
    "de": Recipe("German", 161_000, 50_000),
    "fi": Recipe("Finnish", 66_000, 20_000),
    "et": Recipe("Estonian", 70_000, 25_000, right=3),
}


def first_patterns(tag: str, folder: Path, method: str) -> liang.PatternSet:
    learn = _from_source if RECIPES[tag].compounds else _from_list
    return liang.read_patterns(_kept(f"{tag}-first", method, lambda: learn(tag, folder, method)))


def _kept(name: str, method: str, learn: Callable[[], liang.PatternSet]) -> Path:
    path = KEPT / (name + (".wpat" if method == "weighted" else ".tex"))
    if not path.exists():
        KEPT.mkdir(exist_ok=True)
        liang.write_patterns(learn(), path)
    return path


def _from_list(tag: str, folder: Path, method: str) -> liang.PatternSet:
    recipe, vocabulary = RECIPES[tag], inputs.dictionary_words(tag)
    words = patgen.read_wordlist(inputs.entries(tag, folder))
    patterns = TRAINERS[method](
        words,
        unlabelled=inputs.unilex(tag, folder) if tag == "da" else inputs.LISTS[tag].vocabulary,
        teacher=recipe.teacher,
        checkpoint=KEPT / f"{tag}-x.checkpoint" if recipe.teacher == "neural" else None,
        compounds=_COMPOUNDS_FROM_LIST,
        size=getattr(Recipe, method),
        left=recipe.taught,
        right=recipe.taught,
    )
    by_rule = doubled_letters(patterns, vocabulary) if tag == "en" else []
    by_rule += danish_particles(words) if tag == "da" else []
    return restored(patterns, words, vocabulary, tag, recipe.is_dictionary, by_rule)


def _from_source(tag: str, folder: Path, method: str) -> liang.PatternSet:
    """The Danish list misses many joints, so what is learnt from it serves only as a source."""
    recipe, listed = RECIPES[tag], inputs.corrections(tag)
    source = str(_kept(f"{tag}-list", "weighted", lambda: _from_list(tag, folder, "weighted")))
    words = Vocabulary(list(inputs.known_words(tag, folder)))
    # Ordinary patterns have no room for what so many compounds would teach.
    compounds = recipe.compounds if method == "weighted" else recipe.compounds // 3
    return TRAINERS[method](
        listed, source=source, unlabelled=words, compounds=compounds, size=getattr(recipe, method)
    )
