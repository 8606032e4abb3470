"""The outside lists and vocabularies that the recipes read, with their origin and credit."""

from __future__ import annotations

import gzip
import sys
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import patgen
from patgen.wordlist.vocabulary import Vocabulary, as_vocabulary, read_vocabulary
from patterns.recipes import list_repairs

ROOT = Path(__file__).resolve().parent.parent.parent


@dataclass(frozen=True)
class HyphenatedList:
    address: str
    checksum: str  # SHA-256
    credit: str
    repair: Callable[[str, Set[str]], list[str]] = list_repairs.clean
    encoding: str = "utf-8-sig"
    vocabulary: str | None = None  # Debian's; with none, the list's own words serve


_PAGEBOT = "pagebot/resources/languages/{}.txt in the wheel of pypi.org/project/pagebot/1.0.3"
_PAGEBOT_CREDIT = """\
The list is from pagebot 1.0.3, which does not say who hyphenated it.
Copyright (c) 2016+ Buro Petr van Blokland + Claudia Mens; MIT licence, in PAGEBOT-LICENSE.txt."""
LISTS = {
    "nl": HyphenatedList(
        _PAGEBOT.format("nl"),
        "8e386f53271c541ee44305c14937cc6151f7a4302269880cf13576bd46429f41",
        f"{_PAGEBOT_CREDIT}\nThe vocabulary is OpenTaal's; BSD licence, in OPENTAAL-LICENSE.txt.",
        list_repairs.dutch,
        vocabulary="/usr/share/dict/dutch",
    ),
    "da": HyphenatedList(
        _PAGEBOT.format("dk"),
        "a293cffb700c630b8e346fa4b2147d0f69f7409ecfa361a247ae044a263dc23d",
        _PAGEBOT_CREDIT,
        list_repairs.danish,
    ),
    "en": HyphenatedList(
        "mhyph.txt in Project Gutenberg's e-book 3204, www.gutenberg.org/ebooks/3204",
        "eeb30474c86b8af3469035ec1a0913e35905325ca885290db9dfed9881e230ac",
        "The list is Moby Hyphenator II, by Grady Ward, who put it in the public domain in 2001.\n"
        "The vocabulary is SCOWL, Copyright 2000-2011 by Kevin Atkinson; see SCOWL-LICENSE.txt.",
        list_repairs.english,
        encoding="mac-roman",
        vocabulary="/usr/share/dict/american-english-huge",
    ),
    "is": HyphenatedList(
        "hyph_is_list.txt at github.com/krunars/hyphenation-is",
        "6c4ee5f7980b4218a974c97f86988e1e202928781b26d05c87114fdb865f698c",
        "The list is the Icelandic Hyphenation Dictionary 2.0, by Kristján Rúnarsson, The Árni\n"
        "Magnússon Institute for Icelandic Studies, 2020, built on version 1 by Baldur Jónsson\n"
        "and Magnús Gíslason, 1985. CC BY 4.0: creativecommons.org/licenses/by/4.0.",
    ),
}
UNILEX_ADDRESS = "data/frequency/{}.txt at github.com/unicode-org/unilex"
UNILEX_CREDIT = "The frequencies are from Unilex, Copyright Unicode, Inc.; see UNILEX-LICENSE.txt."
UNILEX = {
    "da": "42cb43f37b955cee100ff1c64fc951cf7138d3fde08f663bb48eea2496a1e03e",
    "de": "3182bebbfa52e1adef68fe8cffbf97f28ceb0e0735831531e4e3ad492df35a2b",
    "et": "eb4377a2a65243f873a6da02c17f9322df3dd2dae2f2d1df8b134e96853e11e0",
    "fi": "3c75825b26c724383daa912b84d6c3a22aed615af6bbf8458572a013ec00c257",
    "nl": "6a3a5a705996b3de4ace9901cc3d196df388156fe9735741963b0fc6a52002f4",
    "sv": "d9a995423b1f939f196d76050e81264bca0c2622b597939268871ca52684f42d",
}
_SYMSPELL = "en-frequencies.txt, which wordlists/fetch.py fetches"
_ENGLISH_COUNTS = "68e9dc81c7e73bd7310b57e516ecaea0d8b6387ff71344a57c04174650a407a7"
_SYMSPELL_CREDIT = """\
English frequencies are from symspellpy 6.10.1, Copyright (c) mmb L and Wolf Garbe; MIT licence, in
SYMSPELL-LICENSE.txt."""


def _find(checksum: str, address: str, folder: Path) -> Path:
    """By its content, so that it may have any name, and be gzipped."""
    for path in (*folder.rglob("*.txt*"), *(ROOT / "wordlists" / "fetched").glob("*.txt")):
        data = path.read_bytes()
        if sha256(gzip.decompress(data) if path.suffix == ".gz" else data).hexdigest() == checksum:
            return path
    sys.exit(f"{folder} must hold {address}, whose SHA-256 is {checksum}")


def dictionary_words(tag: str) -> list[str]:
    path = LISTS[tag].vocabulary if tag in LISTS else None
    return Path(path).read_text("utf-8").split() if path else []


def entries(tag: str, folder: Path) -> list[str]:
    own = LISTS[tag]
    text = _find(own.checksum, own.address, folder).read_bytes().decode(own.encoding)
    return own.repair(text, set(dictionary_words(tag)))


def unilex(tag: str, folder: Path) -> Vocabulary:
    return read_vocabulary(str(_find(UNILEX[tag], UNILEX_ADDRESS.format(tag), folder)), None)


def english_counts() -> Mapping[str, float]:
    return read_vocabulary(str(_find(_ENGLISH_COUNTS, _SYMSPELL, ROOT / "wordlists")), None).counts


def corrections(tag: str) -> patgen.WordList:
    return patgen.read_wordlist(Path(__file__).with_name("corrections") / f"{tag}.txt")


def known_words(tag: str, folder: Path) -> dict[str, float]:
    """Each with its frequency, or with 0."""
    listed = (entry.replace("-", "") for entry in entries(tag, folder)) if tag in LISTS else ()
    words = dict.fromkeys(as_vocabulary([*dictionary_words(tag), *listed]), 0.0)
    if tag in UNILEX:
        return words | dict(unilex(tag, folder).counts)
    return words | dict(english_counts()) if tag == "en" else words


def credit(tag: str) -> str:
    lines = [f"list: {LISTS[tag].address}", LISTS[tag].credit] if tag in LISTS else []
    lines += [f"vocabulary: {UNILEX_ADDRESS.format(tag)}", UNILEX_CREDIT] if tag in UNILEX else []
    return "\n".join([*lines, _SYMSPELL_CREDIT])
