"""The C loop gives what the rules in Python give, and does the work itself on ordinary words."""

import gc
import random
import sys
import tracemalloc
import unicodedata

import pytest
from references import DUTCH_TEX, data, dictionary_words
from test_running_text import PIECES, random_text

import liang
from liang.cutter import Cutter, tables, unicode
from liang.hyphenator import cutter_of
from liang.model.letters import clusters
from liang.model.patterns import data_of
from liang.text import running
from liang.words.breaker import WordBreaker

pytestmark = pytest.mark.parametrize("engine", ["_packed"], indirect=True)
EVERY_CHARACTER = list(map(chr, range(sys.maxunicode + 1)))
DICTIONARIES = ["de_DE", "nl_NL", "hu_HU", "sv_SE", "en_US"]


def assert_equal(hyphenator, text, *options):
    ours = cutter_of(hyphenator)
    twin = Cutter(ours.words)
    assert type(ours) is not Cutter
    assert ours.text_cuts(text, *options) == twin.text_cuts(text, *options)
    for hyphen in ("|", "‧", "<>", ""):
        assert ours.hyphenate(text, hyphen, *options) == twin.hyphenate(text, hyphen, *options)
    for word in (*text.split(" "), text[:30]):
        for call in ("cuts", "positions", "split", "breaks"):
            assert getattr(ours, call)(word) == getattr(twin, call)(word), (call, word)
        assert ours.show(word, "‧") == twin.show(word, "‧")


def words_of(patterns, rng, count):
    """Patterns end to end, so that every script meets its own letters and marks."""
    letters = [p.partition("/")[0].translate(dict.fromkeys(b"0123456789.")) for p in patterns]
    words = ["".join(rng.choices(letters, k=rng.randint(1, 6))) for _ in range(count)]
    return [rng.choice([str, str, str, str.title, str.upper])(word) for word in words]


@pytest.mark.parametrize("source", [x.tag for x in liang.list_languages()] + DICTIONARIES)
def test_each_language(engine, source):
    rng = random.Random(source)
    if source in DICTIONARIES:
        source = path = data(f"/usr/share/hyphen/hyph_{source}.dic")
    else:
        path = next(x.path for x in liang.list_languages() if x.tag == source)
    patterns = liang.read_patterns(path)
    parts = data_of(patterns).parts
    own = words_of(patterns.patterns + (parts.source if parts else ()), rng, 200)
    own += [word.replace("-", "") for word in patterns.exceptions[:30]]
    pieces = PIECES + own + [" "] * 100
    for hyphenator in (liang.load(source), liang.load(path, left=1, right=1)):
        for _ in range(12):
            assert_equal(hyphenator, random_text(rng, pieces), rng.randrange(9), rng.random() < 0.3)
        assert_equal(hyphenator, " ".join(own[:60]), 0, False)


@pytest.mark.parametrize("seed", range(60))
def test_made_up_sources(engine, write, seed):
    rng = random.Random(seed)
    alphabet = rng.sample("abIcé'’ʼ-·1.αΣक्ि़ন\u09c7\u09be\u0e38\u0e48\u0d4e\u200d", 7)

    def some(most, among=alphabet):
        return "".join(rng.choices(among, k=rng.randint(1, most)))

    def patterns(count):
        letters = [c for c in alphabet if c != "1"]
        return [
            f"{some(2, letters)}{rng.randint(1, 4)}{some(2, letters)[1:]}" for _ in range(count)
        ]

    if seed % 2:
        lines = ["UTF-8", f"COMPOUNDLEFTHYPHENMIN {seed % 3}", f"COMPOUNDRIGHTHYPHENMIN {seed % 4}"]
        lines += [f"NOHYPHEN {some(2)}", *patterns(3), "NEXTLEVEL"] * (seed % 4 == 1)
        source = write("x.dic", "\n".join([*lines, *(p.lower() for p in patterns(30))]))
    else:
        source = liang.PatternSet(patterns(30))
    exceptions = [some(8, [*(c for c in alphabet if c not in "·"), "-"]) for _ in range(30)]
    hyphenator = liang.load(source, exceptions=exceptions, left=seed % 3 + 1, right=seed // 30 + 1)
    words = [word.replace("-", "") for word in exceptions] + [some(12) for _ in range(150)]
    assert_equal(hyphenator, " ".join(words), seed % 5, seed % 7 == 0)


def test_weaving(engine):
    rng, ours = random.Random(0), cutter_of(liang.load("nl"))
    seen = list(" ".join(dictionary_words("dutch", 500)))
    seen = ["".join(seen[at : at + 3]) for at in range(0, len(seen), 3)]
    sources = [rng.choice([text, text.upper(), "<€>"[: len(text) - 1], "&ref;"]) for text in seen]
    woven = ours.weave(sources, seen, "|", 0, False)
    assert woven == Cutter(ours.words).weave(sources, seen, "|", 0, False)
    assert woven.replace("|", "") == "".join(sources) != woven


@pytest.mark.parametrize("length", [65_535, 65_536, 99_999, 100_000, 100_001, 200_000])
def test_long_chunks_at_the_end_of_a_block(engine, length):
    chunk = ("woorden," * length)[:length]
    for before in (0, 8_191, 8_192):
        text = f"{'woorden ' * before}{chunk} woorden"
        expected = chunk.replace("woorden", "woor|den") if length <= 100_000 else chunk
        assert liang.hyphenate(text, "nl", "|") == f"{'woor|den ' * before}{expected} woor|den"


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("nl", "Waterstaatsingenieur, Sint-Petersburg (coördinatie) foto’s"),
        ("nl-x-weighted", "lettergrepen WOORDEN"),
        (DUTCH_TEX, "beëindigen cafeetje"),
        ("fr", "l’appartement aujourd'hui"),
        ("hi", "हिन्दी क्षत्रिय"),
        ("bn", "বাংলাদেশের"),
        ("th", "ภาษาไทยที่รู้จัก"),
        ("tr", "IRMAKLAR İstanbul"),
        ("de_DE", "Donaudampfschifffahrt E-Mail-Adresse"),
    ],
    ids=str,
)
def test_ordinary_words_never_leave_c(engine, monkeypatch, source, text):
    monkeypatch.setattr(WordBreaker, "cuts", None)
    source = data("/usr/share/hyphen/hyph_de_DE.dic") if source == "de_DE" else source
    hyphenator = liang.load(source)
    assert hyphenator.hyphenate(text) != text
    assert sum(len(hyphenator.positions(word)) for word in text.split())


def test_memory_stays_flat_over_a_long_text(engine):
    words, dutch = dictionary_words("dutch", 100_000), liang.load("nl")

    def held_after(words):
        for at in range(0, len(words), 1000):
            text = " ".join(words[at : at + 1000])
            dutch.hyphenate(text), dutch.hyphenate_html(f"<p id={at}>{text}"), dutch.wrap(text)
            [(dutch.show(word), dutch.breaks(word), dutch.best(word)) for word in text.split()]
        # Python caches a method's name by its address, and a sanitizer never reuses an address.
        sys._clear_type_cache()
        gc.collect()  # which also empties its lists of spare tuples
        return tracemalloc.get_traced_memory()[0]

    some, more = words[:20_000], words[20_000:]
    held_after(["pianootje"])  # its table of stems is read once
    tracemalloc.start()
    try:
        first = held_after(some)
        assert held_after(more) - first < 80_000  # less than a byte for each word
    finally:
        tracemalloc.stop()


def test_every_address_has_a_sign(engine):
    rng, dutch = random.Random(0), liang.load("nl")
    chunks = ["".join(rng.choices("a1_:/>)@[\\.#&;=\"'é", k=4)) + "woorden" for _ in range(30_000)]
    addresses = " ".join(filter(running.is_address, chunks))
    assert len(addresses) > 50_000 and dutch.hyphenate(addresses) == addresses


def test_the_automaton_finds_unicodes_clusters(engine):
    by_steps = {}
    for character in EVERY_CHARACTER[:0x3200:3] + EVERY_CHARACTER[0x900:0xE80]:
        steps = unicode.cluster_steps(character)
        assert steps is None or steps == unicode.probed_steps(character)
        by_steps.setdefault(steps, []).append(character)
    del by_steps[None]
    rng = random.Random(0)
    for _ in range(20_000):
        kinds = rng.choices(list(by_steps), k=7)
        text, found, state = [rng.choice(by_steps[kind]) for kind in kinds], [], 0
        for kind, character in zip(kinds, text, strict=True):
            starts, state = divmod(kind >> 4 * state & 15, 8)
            found += [""] * starts
            found[-1] += character
        assert found == clusters("".join(text))


def test_every_pair_that_composes_is_known(engine):
    pairs = 0
    for composed in EVERY_CHARACTER:
        codes = unicodedata.decomposition(composed).split()
        if len(codes) == 2 and codes[0][0] != "<" and unicodedata.is_normalized("NFC", composed):
            first, second = (unicode.composition_of(chr(int(code, 16))) for code in codes)
            assert not second or ("composes_forward" in first[0] and "composes_back" in second[0])
            pairs += bool(second)
    assert pairs > 100


def test_an_error_in_a_rule_comes_through(engine, monkeypatch):
    monkeypatch.setattr(tables, "composition_of", lambda _: 1 / 0)
    dutch = liang.load("nl")
    for call in (dutch.split, dutch.hyphenate, dutch.hyphenate_html):
        with pytest.raises(ZeroDivisionError):
            call("woorden")
