"""What the fuzzer feeds its bytes to. A target may raise `LiangError`, and nothing else.

tests/project/test_fuzz_findings.py runs the same targets on each input that once broke one.
"""

from __future__ import annotations

import json
import tempfile
import warnings
import zipfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from zlib import crc32

import liang
import patgen
from liang.compat import pyphen
from liang.cutter import Cutter
from liang.hyphenator import cutter_of
from liang.integrations.marker import Marker
from liang.integrations.options import Options
from liang.integrations.pandoc.prose import Prose
from liang.matcher import engine, twin
from liang.model.patterns import data_of
from patgen.levels.kernel import kernel
from patgen.levels.kernel import twin as kernel_twin
from patgen.levels.parameters import resolve_levels
from patgen.wordlist import as_table
from patgen.wordlist.dictionary import Dictionary
from patgen.wordlist.translate import Alphabet
from patgen.wordlist.vocabulary import read_vocabulary

_SCRATCH = tempfile.TemporaryDirectory()
_FOLDER = Path(_SCRATCH.name)
_TAGS: tuple[str, ...] = (
    "nl",
    "fr",
    "tr",
    "hi",
    "classic:corstius-de",
    "nl-x-weighted",
    "th",
    "uk",
    "el",
    "bn",
)
_TAGS += ("ca", "pl", "de", "sr", "en-x-weighted")
_LANGUAGES = [liang.load(tag) for tag in _TAGS]
_MARKER = Marker(Options(), "nl", print)


def _file(name: str, data: bytes) -> str:
    (_FOLDER / name).write_bytes(data)
    return str(_FOLDER / name)


def _use(hyphenator: liang.Hyphenator, text: str) -> None:
    ours = cutter_of(hyphenator)
    theirs = Cutter(ours.words)
    options = len(text) % 4 * 2, len(text) % 3 == 0
    marked = ours.hyphenate(text, "\ue000", *options)
    assert marked == theirs.hyphenate(text, "\ue000", *options)
    assert marked.replace("\ue000", "") == text.replace("\ue000", "")
    assert ours.text_cuts(text, *options) == theirs.text_cuts(text, *options)
    hyphenator.wrap(text, 7, justify=True)
    hyphenator.wrap(text, 7, optimal=True, max_hyphens=1, break_last_word=False)
    for word in [*text.split()[:8], text[:40]]:
        assert ours.cuts(word) == theirs.cuts(word)
        assert ours.breaks(word) == theirs.breaks(word)
        assert ours.show(word, "\u2027") == theirs.show(word, "\u2027")
        assert ours.split(word) == theirs.split(word)
        plain = theirs.positions(word)
        assert ours.positions(word) == plain == sorted(set(plain))
        assert all(hyphenator.split(word)) or not word
        assert "".join(hyphenator.syllables(word)) == word
        assert (ours.best(word), ours.fit(word, 5)) == (theirs.best(word), theirs.fit(word, 5))
        str(hyphenator.explain(word))


def _pattern_file(name: str) -> Callable[[bytes], None]:
    def target(data: bytes) -> None:
        patterns = liang.read_patterns(_file(name, data))
        entries = " ".join([*patterns.patterns[:20], *patterns.exceptions[:5]])
        words = "".join(c for c in entries if c not in "0123456789.-{}/=,")
        _use(liang.load(patterns), f"{words} {words.replace(' ', '')[:60]} {words.upper()}")
        for output in ("out.wpat",) if data_of(patterns).weights else ("out.tex", "out.dic"):
            liang.write_patterns(patterns, _FOLDER / output)
            try:
                liang.load(_FOLDER / output)
            except liang.LiangError as error:
                raise AssertionError("we cannot read what we wrote") from error

    return target


def wtrie(data: bytes) -> None:
    """A fuzzer cannot get a checksum right, so it is added."""
    data += crc32(data).to_bytes(4, "little")
    hyphenator = liang.load(_file("x.wtrie", data))
    _use(hyphenator, "banananananas Φιλος table")
    hyphenator.hyphenate("ab" * 50_000)  # this unfolds it
    _use(hyphenator, "banananananas Φιλος table")


def wordlist(data: bytes) -> None:
    words = as_table(_file("words", data))
    assert len(words.text) == len(words.breaks) == len(words.weights)
    assert all(e.word and all(0 < gap < len(e.word) for gap in e.breaks) for e in words)
    assert words.text.count("\n") == len(words) + 1
    trained = patgen.train(words, ["1 3 1 1 1", "2 9 1 1 1"], left=1, right=1)
    patgen.evaluate(words, trained)


def review(data: bytes) -> None:
    """Two reviewers' lists, as the review page saves them."""
    heading = b"# liang review: ~ is a break and = is a joint\n"
    first, _, second = data.partition(b"\0")
    paths = [_file("first", heading + first), _file("second", heading + (second or first))]
    words = as_table(paths[0])
    breaks = {entry.word: entry.breaks for entry in words}
    assert all(word in breaks for word in words.joints)
    patgen.evaluate(words, _LANGUAGES[0])
    patgen.check(paths)


def pandoc(data: bytes) -> None:
    """Only pandoc writes the tree, so the bytes choose its elements and its text."""
    inlines: list[Any] = []
    for at, piece in enumerate(data.decode("utf-8", "replace").split(" ")):
        word = {"t": "Str", "c": piece[1:]}
        kinds: dict[str, list[Any]] = {
            "*": [{"t": "Emph", "c": [word]}],
            "<": [{"t": "RawInline", "c": ["html", piece]}],
            "[": [{"t": "Span", "c": [["", [], [["lang", piece[1:3]]]], [word]]}],
            "^": [{"t": "Note", "c": [{"t": "Para", "c": [word]}]}],
        }
        inlines += kinds.get(
            piece[:1], [{"t": "Str", "c": piece}, *[{"t": "Space"}] * (at % 3 > 0)]
        )
    before = json.dumps(tree := [{"t": "Para", "c": inlines}], ensure_ascii=False)
    Prose(tree).mark(_MARKER)
    assert json.dumps(tree, ensure_ascii=False).replace("\xad", "") == before.replace("\xad", "")


def vocabulary(data: bytes) -> None:
    words = read_vocabulary(_file("plain", data), None)
    assert all(word and word.split() == [word] for word in words)
    patgen.audit(words, {"nl": _LANGUAGES[0], "rules": _LANGUAGES[4]})


def patgen_files(data: bytes) -> None:
    translate, _, words = data.partition(b"~")
    alphabet = Alphabet(_file("translate", translate))
    dictionary = Dictionary(_file("words", words), alphabet)
    dictionary.marked(bytes(len(dictionary.words.text)))
    alphabet.read_patterns(_file("start", words))


def text(data: bytes) -> None:
    hyphenator = _LANGUAGES[sum(data[:1]) % len(_LANGUAGES)]
    source = data[1:].decode("utf-8", "replace")
    _use(hyphenator, source)
    for hyphenate in (hyphenator.hyphenate, hyphenator.hyphenate_html):
        once = hyphenate(source)
        assert once.replace("\xad", "") == source.replace("\xad", "")
        assert hyphenate(once) == once


def markdown(data: bytes) -> None:
    source = data.decode("utf-8", "replace")
    try:
        once = _LANGUAGES[0].hyphenate_markdown(source)
    except liang.LiangError as error:
        raise AssertionError("a soft hyphen went where it changes the structure") from error
    assert once.replace("\xad", "") == source.replace("\xad", "")
    assert _LANGUAGES[0].hyphenate_markdown(once) == once
    cleared = liang.remove_hyphens(once, "markdown")
    assert cleared == source or "\xad" in source or "&" in source


def xhtml(data: bytes) -> None:
    try:
        ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError):
        return
    liang.hyphenate_file(_file("page.xhtml", data), _FOLDER / "out.xhtml", _LANGUAGES[0])
    ElementTree.parse(_FOLDER / "out.xhtml")


def unnamed(data: bytes) -> None:
    """Its content must tell whether it is prose."""
    liang.hyphenate_file(_file("unnamed", data), _FOLDER / "out", _LANGUAGES[0])


def page(data: bytes) -> None:
    """As a file, so that its encoding must be found."""
    liang.hyphenate_file(_file("page.html", data), _FOLDER / "out.html", _LANGUAGES[0])
    liang.hyphenate_file(_FOLDER / "out.html", _FOLDER / "out.html", remove=True)


def _archive(name: str, members: tuple[str, ...], data: bytes) -> str:
    """A fuzzer cannot get a checksum right, so other bytes than a zip file's become its members."""
    if data.startswith(b"PK"):
        return _file(name, data)
    with zipfile.ZipFile(_FOLDER / name, "w") as archive:
        for member, content in zip(members, data.split(b"~"), strict=False):
            archive.writestr(member, content)
    return str(_FOLDER / name)


def epub(data: bytes) -> None:
    members = ("mimetype", "META-INF/container.xml", "p.opf", "a.xhtml", "META-INF/encryption.xml")
    liang.hyphenate_file(_archive("book.epub", members, data), _FOLDER / "out.epub")
    with zipfile.ZipFile(_FOLDER / "out.epub") as book:
        assert book.namelist()[0] == "mimetype" and book.testzip() is None


def oxt(data: bytes) -> None:
    _use(liang.load(_archive("x.oxt", ("hyph_nl.dic", "README.txt"), data)), "woorden")


def pyphen_dic(data: bytes) -> None:
    dictionary = pyphen.Pyphen(_file("pyphen.dic", data), cache=False)
    for word in data.decode("utf-8", "ignore").split()[:20]:
        letters = "".join(filter(str.isalpha, word))
        dictionary.inserted(letters), list(dictionary.iterate(letters))


def profile(data: bytes) -> None:
    assert resolve_levels(_file("levels", data))


def kernels(data: bytes) -> None:
    """The C code beside its twins, with no Python in between to tidy the input."""
    source = data.decode("utf-8", "ignore")
    patterns = tuple(source.replace("\0", "").split())
    for merge in (True, False):
        with suppress(ValueError):
            ours, theirs = (e.Trie(patterns, None, merge, patterns[:2]) for e in (engine, twin))
            assert ours.values(source) == theirs.values(source)
    words = f"\n{source}\n"
    breaks = bytes(ord(character) % 2 for character in words)
    weights = bytes(
        0 if "\n" in words[at - 1 : at + 1] or not at else 3 for at in range(len(words))
    )
    results = []
    for module in (kernel, kernel_twin):
        levels = bytearray(len(words))
        round_ = module.Round(module.Index(words, 14), breaks, weights, levels, 1)
        for length in (1, 14, 6, 3):
            round_.apply(round_.judge(length, length // 2, 1, 2, 4)[0], length, length // 2)
        results.append((round_.counts(), levels))
    assert results[0] == results[1]


TARGETS: dict[str, Callable[[bytes], None]] = {
    **{name: _pattern_file(f"x.{name}") for name in ("tex", "dic", "wpat", "pat.txt", "json")},
    **{target.__name__: target for target in (wordlist, vocabulary, patgen_files, text, kernels)},
    **{target.__name__: target for target in (markdown, page, epub, oxt, pyphen_dic, profile)},
    **{target.__name__: target for target in (xhtml, unnamed, wtrie, review, pandoc)},
}


def run(name: str, data: bytes) -> None:
    with warnings.catch_warnings(), suppress(liang.LiangError):
        warnings.simplefilter("ignore", liang.LiangWarning)
        TARGETS[name](data)
