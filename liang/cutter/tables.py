"""A source's rules as data for the C loop. Each table is made by asking the rule itself."""

from __future__ import annotations

from array import array
from functools import partial
from itertools import chain
from typing import NamedTuple

from liang.cutter.unicode import cluster_steps, composition_of
from liang.finders.libhyphen import COUNTED_TWICE, LibhyphenFinder, as_matched
from liang.finders.parts import PartFinder
from liang.finders.tex import LevelFinder
from liang.finders.weighted import WeightFinder
from liang.languages.rules import Rules
from liang.limits import LONGEST_CHUNK
from liang.model.breaks import Cut
from liang.model.letters import ONE_APOSTROPHE, has_simple_clusters, unicode_pattern
from liang.model.notation import DIGITS, EDGE
from liang.text.fitting import fitting_break
from liang.text.running import CLASSES, TextBreaker, is_address
from liang.text.width import is_narrow
from liang.words.best import best_break
from liang.words.breaker import JOINERS, WordBreaker


class Character(NamedTuple):
    classes: list[str]  # `cutter.h` says what the loop does with each
    folded: str
    matched: str  # what the patterns get to see
    key: str  # as it stands in the table of exceptions
    cluster_steps: int
    combining_class: int


def compile_tables(words: WordBreaker) -> dict[str, object]:
    finder = words.finder
    assert isinstance(finder, LevelFinder | WeightFinder | LibhyphenFinder)
    listed = sorted(words.exceptions)
    tables: dict[str, object] = {
        "words": words,
        "describe": partial(describe, words),
        "ask_word": words.cuts,
        "ask_text_word": partial(_text_word_cuts, words),
        "is_address": is_address,
        "choose_best": best_break,
        "ask_fit": fitting_break,
        "longest_chunk": LONGEST_CHUNK,
        "trie": finder.trie,
        "left": min(words.left, LONGEST_CHUNK),
        "right": min(words.right, LONGEST_CHUNK),
        "keeps_readable": words.rules is not None,
        "needs_vowels": bool(words.rules and words.rules.consonants),
        "tells_joints": finder.tells_joints,
        "joints_only": words.source.joints_only,
        "exception_words": tuple(listed),
        "exception_marks": tuple(_plain_marks(words.exceptions[word]) for word in listed),
    }
    if words.rules and words.rules.respelling and not words.source.joints_only:
        tables["ask_revised"] = words.revised
    if isinstance(finder, WeightFinder):
        weights = finder.weights
        tables |= {"cutoff": finder.cutoff, "bias": weights.bias, "scale": weights.scale}
        tables["curve"] = array("d", chain.from_iterable(weights.curve)).tobytes()
        tables["joint_cutoff"] = finder.joint_cutoff
        tables |= {"joint_trie": finder.joint_trie} if finder.joint_trie else {}
    if isinstance(finder, PartFinder):
        tables["part_trie"] = finder.part_trie
        tables["worth"] = array("i", finder.worth.values()).tobytes()
        tables |= {"source_trie": finder.source_trie} if finder.source_trie else {}
    if isinstance(finder, LibhyphenFinder):
        tables |= {
            "compound_trie": finder.compound_trie,
            "compound_left": finder.parts.compound_left,
            "compound_right": finder.parts.compound_right,
            "no_hyphen": finder.no_hyphen,
        }
    return tables


def _text_word_cuts(
    words: WordBreaker, word: str, min_length: int, skip_capitalized: bool
) -> list[Cut]:
    return TextBreaker(words, min_length, skip_capitalized).word_cuts(word)


def _plain_marks(exception: str) -> str:
    """The word with a hyphen at each break and nowhere else; empty if a break respells it."""
    return "" if "{" in exception else exception.replace("\xad", "-")


def describe(words: WordBreaker, typed: str, in_text: bool) -> Character:
    in_prose = [name for name in CLASSES if in_text and unicode_pattern(CLASSES[name]).match(typed)]
    if in_text and not {"goes_on", "links"}.intersection(in_prose):
        return Character([*in_prose, "not_letter"], typed, EDGE, typed, 0, 0)
    folded, gaps = words.fold(typed)
    # A capital sigma has two lowercase forms.
    if gaps is not None or typed == "Σ" or folded in COUNTED_TWICE or len(folded) != 1:
        return Character([*in_prose, "refolds", "not_letter"], typed, EDGE, typed, 0, 0)

    finder, rules = words.finder, words.rules or Rules()
    respelling = rules.respelling
    is_in_part, is_wide, steps = shape = _shape(words, folded, "letter" in in_prose)
    as_read = typed if typed.isascii() else typed.translate(words.apostrophes)
    composition = composition_of(typed)
    matched = folded if is_in_part else EDGE
    flags = {
        "refolds": composition is None
        or steps is None
        or (folded in JOINERS and folded not in words.no_break_after)
        or shape != _shape(words, as_read, "letter" in in_prose),
        "not_letter": not folded.isalpha() or (in_text and "starts" not in in_prose),
        "outside": not is_in_part,
        "joiner": folded in JOINERS,
        "wide": is_wide,
        "uneven": not (is_narrow(typed) and rules.shows_hyphen),
        "joins_cluster": bool(steps) and steps != cluster_steps("a"),
        "held": respelling and folded in respelling.no_plain_break_before,
        "respells": respelling and folded in respelling.added_at,
        "consonant": folded in rules.consonants,
        "prose_sign": typed in rules.prose_signs,
    }
    if isinstance(finder, LibhyphenFinder):
        matched = as_matched(folded)[1]
        flags["digit"] = folded in DIGITS
        flags["splits"] = matched in finder.compound_trie.alphabet
        flags["no_hyphen"] = any(text.startswith(folded) for text in finder.no_hyphen)
    roles, combining_class = composition or ([], 0)
    classes = [*in_prose, *roles, *(name for name, holds in flags.items() if holds)]
    key = folded.translate(ONE_APOSTROPHE)
    return Character(classes, folded, matched, key, steps or 0, combining_class)


def _shape(words: WordBreaker, character: str, is_letter: bool) -> tuple[bool, bool, int | None]:
    """What decides where a word can be read in pieces. Folding must leave it as it is."""
    is_in_part = words.is_in_part(character)
    steps = cluster_steps(character) if is_in_part or is_letter else 0
    return is_in_part, not has_simple_clusters(character), steps
