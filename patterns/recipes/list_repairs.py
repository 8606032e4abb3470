"""Each real list, from its published text to the entries that the bundled patterns learn from."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Set

# ---- Dutch

# Part of the list is Latin-1 that was read as Mac Roman: ê became Í, and ç became Á.
_MISREAD = {ord(letter.encode("latin-1").decode("mac-roman")): letter for letter in "àâäçêîñôûü"}
# A true è follows a consonant or is in a French ending: crè-me and car-ri-è-re, but va-ri-ë-ren.
_GRAVE_FOR_DIAERESIS = re.compile("(?<=[aeiouy])(-?)è")
_FRENCH_ENDING = re.compile("i-?è-?(re(?!n)|me|ce|ge)")


def dutch(text: str, vocabulary: Set[str]) -> list[str]:
    """Nothing tells what some signs stood for: · is è in cr·ches, but not in e-mi-li·tje."""
    return clean("\n".join(map(_with_true_accents, text.splitlines())), vocabulary)


def _with_true_accents(line: str) -> str:
    line = line.replace("‚", "é").translate(_MISREAD)  # the first is é in code page 437
    return _GRAVE_FOR_DIAERESIS.sub(
        lambda found: found[0] if _FRENCH_ENDING.match(line, found.start() - 1) else found[1] + "ë",
        line,
    )


def clean(text: str, vocabulary: Set[str]) -> list[str]:
    """The lines that are one word, with nothing but letters, apostrophes and marks."""
    lines = map(str.strip, text.splitlines())
    return [line for line in lines if re.fullmatch(r"[a-zß-öø-ž']+(-[a-zß-öø-ž']+)*", line)]


# ---- Danish

# The list keeps two vowels together, though a word may break between those of two syllables
# (Retskrivningsordbogen, § 15). These pairs are two syllables. The choice is model-labelled.
_HIATUS = re.compile(
    r"(?<=[^-])(?:[åæøé](?=e)|[æø](?=[iou])|[iu](?=[æø])|a(?=[eo])|e(?=o|um)|o(?=e|i[ds])"
    r"|(?<![aeiouy])y(?=[aeo])|(?<![aeogq])u(?=[aeo]|i-?[dnt]|um)|[ae](?=i-?s-?[kmt])"
    r"|(?<![aeou])i(?=[au]|e-?[lnrt]|e-)|(?<![aeoutsg])(?<!l-l)i(?=o)|(?<=[ts])i(?=o(?!-?n))"
    r"|(?<=[cdnrt])e(?=a-?(?:[ln]|k-t|t[eiøo]|ge))|(?<=-d|-f)e(?=e-?[nrt]))(?=.[^-]|.-..)"
)
_FOREIGN = re.compile("ch|sh|th|ph|w|qu|ck|oo|ou|eau|aa|blues|suit|seis|georg|ie-?ld|ie-?se")


def danish(text: str, vocabulary: Set[str]) -> list[str]:
    return [
        entry if _FOREIGN.search(entry) else _HIATUS.sub(r"\g<0>-", entry)
        for entry in clean(text, vocabulary)
    ]


# ---- English

_VOWEL = re.compile("[aeiouyà-æè-ïò-öù-ü]")
_SIBILANT = "(?:[sxz]|[cs]h)"
# The e of place is silent, and is heard in places. That of rec-i-pe is the only vowel in its piece.
_SILENT_E_AFTER_SIBILANT = re.compile(f"[aeiouy][^-]*(?:[cg]|{_SIBILANT})e$")


def english(text: str, vocabulary: Set[str]) -> list[str]:
    """One reading of each of Moby's words, and the regular forms in -s, which it leaves out.

    It does list the Latin `co-mes`, so a derived form overrules one with other syllables.
    """
    words, names = _moby_readings(text)
    entries = names | words
    for stem, entry in list(entries.items()):
        for form in _forms_in_s(entry) if len(stem) > 2 else ():
            word = form.replace("-", "")
            is_regular = word in vocabulary and stem in words and stem in vocabulary
            if is_regular and entries.get(word, "").count("-") != form.count("-"):
                entries[word] = form
            elif is_regular or word.capitalize() in vocabulary:
                entries.setdefault(word, form)
    return sorted(entries.values())


def _moby_readings(text: str) -> tuple[dict[str, str], dict[str, str]]:
    """Of words, and of names. Moby merges two dictionaries, and where those differ, its phrases
    decide. If they do not, the word is left to the teacher."""
    votes: defaultdict[tuple[bool, str], Counter[str]] = defaultdict(Counter)
    for token in re.split(r"[\s/!-]+", text):
        pieces = token.removesuffix("'s").lower().split("•")
        if (word := "".join(pieces)).isalpha() and all(map(_VOWEL.search, pieces)):
            votes[token.islower(), word]["-".join(pieces)] += 1
    words: dict[str, str] = {}
    names: dict[str, str] = {}
    for (is_word, word), readings in votes.items():
        (reading, most), (_, second) = [*readings.most_common(2), ("", 0)][:2]
        if most > second and (is_word or (True, word) not in votes):
            (words if is_word else names)[word] = reading
    return words, names


def _forms_in_s(entry: str) -> Iterator[str]:
    if re.search(f"{_SIBILANT}$", entry):
        yield f"{entry}-es"
    elif _SILENT_E_AFTER_SIBILANT.search(entry) and not entry.endswith(("ache", "yche")):
        yield f"{entry[:-1]}-es"
    elif re.search("[^aeiou]-?y$", entry):
        yield f"{entry[:-1]}ies"
    else:
        yield f"{entry}s"
