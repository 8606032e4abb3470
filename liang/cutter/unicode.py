"""Unicode's clusters and composition, a character at a time, learnt from the libraries that
know them. None stands for a character that takes more context than the loop keeps."""

from __future__ import annotations

from functools import lru_cache
from unicodedata import combining, decomposition, is_normalized, normalize

from liang.model.letters import clusters, unicode_pattern

# The states of an automaton that finds clusters, each as a text that leads to it: the start, and
# after a letter, an Indic consonant, that with a virama, and a sign that clings to what follows.
_STATES = ("", "a", "\u0915", "\u0915\u094d", "\u0600")
_PROBES = ("a", "\u0915", "\u094d\u0915", "\u0301")  # which of these join tells the states apart
_STARTS_CLUSTER = 8
_PLAIN_STEPS = 0x19999  # what probing gives for a letter
_NEEDS_MORE_STATES = r"[\p{GCB=L}\p{GCB=V}\p{GCB=T}\p{GCB=RI}\p{Extended_Pictographic}\r]"


def cluster_steps(character: str) -> int | None:
    """Four bits for each state: the next state, plus 8 if the character starts a cluster."""
    if " " <= character <= "~" or (character < "\u0300" and character.isalpha()):
        return _PLAIN_STEPS
    if unicode_pattern(_NEEDS_MORE_STATES).match(character):
        return None
    return probed_steps(character)


def probed_steps(character: str) -> int | None:
    states, steps = list(map(_what_joins, _STATES)), 0
    for state, before in enumerate(_STATES):
        if (joining := _what_joins(before + character)) not in states:
            return None
        following = states.index(joining)
        steps |= (following | _STARTS_CLUSTER * (not _joins(before, character))) << 4 * state
    return steps


@lru_cache(maxsize=64)
def _what_joins(text: str) -> tuple[bool, ...]:
    return tuple(_joins(text, probe) for probe in _PROBES)


def _joins(text: str, more: str) -> bool:
    return len(clusters(text + more)) == len(clusters(text))


def composition_of(character: str) -> tuple[list[str], int] | None:
    """Its part in pairs that compose, and its combining class."""
    if character < "\u0300":
        return [], 0
    # Only the common accents and Hangul's jamo compose with characters outside their own block.
    if character < "\u0370" or "\u1100" <= character <= "\u11ff":
        return None
    firsts, seconds = _pairs_in_block(ord(character) >> 8)
    roles = {
        "composes_forward": character in firsts,
        "composes_back": character in seconds,
        "ordered": combining(character) > 0,
    }
    return [role for role, holds in roles.items() if holds], combining(character)


@lru_cache(maxsize=64)
def _pairs_in_block(block: int) -> tuple[set[str], set[str]]:
    """A composed character counts as a first, since a mark can take the place of its own."""
    firsts, seconds = set(), set()
    for composed in map(chr, range(block << 8, block + 1 << 8)):
        if not is_normalized("NFD", composed) and normalize("NFC", composed) == composed:
            codes = decomposition(composed).split()
            firsts |= {composed, *(chr(int(code, 16)) for code in codes[:1])}
            seconds |= {chr(int(code, 16)) for code in codes[1:]}
    return firsts, seconds
