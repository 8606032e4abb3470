import json
import random
from itertools import accumulate
from unicodedata import normalize

import pytest
import regex
from references import DUTCH_TEX, ROOT, data, dictionary_words, run_liang

import liang
from liang.cutter import Cutter
from liang.text.stream import hyphenate_blocks

CASES = (ROOT / "tests" / "cases" / "running-text.jsonl").read_text("utf-8").splitlines()
PIECES = [
    *["afbreken", "Lettergrepen", "WOORDEN", "beëindigen", "cafeetje", "pianootje", "baby'tje"],
    "waterstaatsingenieur",
    *["table", "hyphenation", "MDCCLXVIII", "l'avion", "İSTANBUL", "ΣΥΛΛΑΒΙΣΜΟΣ", "перенос"],
    *[
        "हिन्दीभाषा",
        "क्षत्रिय",
        "ภาษาไทย",
        "한국어",
        "\u1112\u1161\u11ab",
        "👩‍👩‍👧",
        "🇳🇱",
        "ﬃ",
        "ǅ",
        "ẞ",
    ],
    *[
        "e\u0308",
        "\u0301",
        "\u200d",
        "\u200c",
        "\ufe0f",
        "\ud800",
        "\0",
        "\xad",
        "\xa0",
        "\x1c",
        "\u2028",
    ],
    *" \n\r\t.,:;-'’\"()/@#_&=\\1²·–",
    *[" "] * 12,
]


def random_text(rng, pieces=PIECES):
    def piece():
        return rng.choice(pieces) if rng.random() < 0.95 else chr(rng.randrange(0x110000))

    return "".join(piece() for _ in range(rng.randrange(60)))


@pytest.mark.parametrize("case", [json.loads(case) for case in CASES], ids=lambda case: case["why"])
def test_the_cases(engine, case):
    assert liang.hyphenate(case["text"], case["lang"], "|") == case["expected"]


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        ("nl", "www.voorbeeld.example (informatie.html), mailto:informatie@voorbeeld"),
        (
            "nl",
            "/gebruikers/documenten C:\\gebruikers ~/documenten map/bestanden.tekst \\hoofdstuk",
        ),
        (
            "nl",
            "@gebruikers #lettergrepen getLetterGrepen 2024lettergrepen sleutel=waarde &eacute;",
        ),
        ("nl", "MCMLXXXVIII XVIII-de DI|VI|DI"),
        ("nl", "in|voer/uit|voer woor|den…woor|den—woor|den ‘woor|den’ «woor|den»! woor|den²"),
        ("nl", "woor|den\u202fwoor|den\u2011woor|den\u3000woor|den\u200bwoor|den 👩‍👩‍👧woor|den"),
        ("nl", "IJs|sel|meer foto's"),
        ("fr", "l'ap|par|te|ment l’ap|par|te|ment au|jour|d'hui au|jour|d’hui"),
        ("hi", "हि|न्दी क्ष|त्रि|य"),
        ("el", "συλ|λα|βι|σμός ΣΥΛ|ΛΑ|ΒΙ|ΣΜΟΣ"),
        ("ru", "ко|гда-ни|будь пе|ре|нос"),
    ],
)
def test_each_cases_kind(engine, lang, expected):
    expected = expected.replace("foto's", "fo|to's")
    for form in ("NFC", "NFD"):
        text = normalize(form, expected)
        assert liang.hyphenate(text.replace("|", ""), lang, "|") == text


def test_minima_count_clusters(engine):
    everywhere = liang.load(liang.PatternSet(["1q", "1\u0323", "1\u0307"]))
    cluster = "q\u0323\u0307"  # it has no composed form
    assert everywhere.hyphenate(cluster * 5, "|") == f"{cluster * 2}|{cluster}|{cluster * 2}"


def test_options(engine):
    text = "Woorden en woorden, lettergrepen of beëindigen/Beëindigen/woorden/"
    assert liang.hyphenate(text, "nl", "|", min_length=8).count("|") == 7
    assert liang.hyphenate(text, "nl", "|", skip_capitalized=True) == (
        "Woorden en woor|den, let|ter|gre|pen of beëin|di|gen/Beëindigen/woor|den/"
    )


def test_overlong_words_pass_unchanged(engine):
    assert liang.hyphenate("letter" * 166, "nl", "|").count("|") == 331
    for word in ("letter" * 167, "woorden," * 20_000):
        assert liang.hyphenate(f"{word} woorden", "nl", "|") == f"{word} woor|den"


@pytest.mark.parametrize(
    "source", ["nl", "en", "fr", "tr", "hi", "el", "ru", "th", DUTCH_TEX, "de_DE", "nl_NL"], ids=str
)
def test_any_text_comes_back_and_twice_is_once(engine, source):
    if "_" in str(source):
        source = data(f"/usr/share/hyphen/hyph_{source}.dic")
    hyphenator, rng, marks = liang.load(source), random.Random(str(source)), 0
    for _ in range(400):
        text = random_text(rng)
        once = hyphenator.hyphenate(text)
        assert hyphenator.hyphenate(once) == once
        pieces = hyphenator.hyphenate(text, "<MARK>").split("<MARK>")
        assert "".join(pieces) == text and "\xad".join(pieces) == once
        cluster_ends = {match.end() for match in regex.finditer(r"\X", text)}
        assert set(accumulate(map(len, pieces[:-1]))) <= cluster_ends
        marks += len(pieces) - 1
        # C must give just what its twin gives.
        settings = rng.randrange(9), rng.random() < 0.3
        quick = hyphenator.hyphenate(
            text, "|", min_length=settings[0], skip_capitalized=settings[1]
        )
        assert quick == Cutter(hyphenator._cutter.words).hyphenate(text, "|", *settings)
    assert marks > 50


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
def test_c_agrees_with_its_twin_on_real_words(engine):
    text, dutch = " ".join(dictionary_words("dutch", 60_000)), liang.load("nl")
    assert dutch.hyphenate(text, "|") == Cutter(dutch._cutter.words).hyphenate(text, "|", 0, False)


@pytest.mark.parametrize(
    ("dictionary", "expected"),
    [("1b\na1/x=y,1,1", "ab|b|bb ab|b|bb"), ("a1a.b", "aaaa bbbb aaaa-bbbb")],
    ids=["respelling at the first letter", "edge mark inside a pattern"],
)
def test_patterns_that_reach_past_a_plain_word(engine, write, dictionary, expected):
    hyphenator = liang.load(write("x.dic", f"UTF-8\nLEFTHYPHENMIN 1\n{dictionary}"))
    text = expected.replace("|", "")
    assert hyphenator.hyphenate(text, "|") == expected


@pytest.mark.parametrize("seed", range(20))
def test_blocks_may_end_anywhere(seed):
    rng, hyphenate = random.Random(seed), liang.load("nl").hyphenate
    text = random_text(rng) + "woorden," * rng.choice([1, 30_000]) + " " + random_text(rng)
    ends = sorted(rng.choices(range(len(text)), k=9))
    blocks = [text[a:b] for a, b in zip([0, *ends], [*ends, None], strict=True)]
    assert "".join(hyphenate_blocks(blocks, hyphenate)) == hyphenate(text)


def test_the_command_keeps_line_ends_and_reads_any_encoding():
    text = "beïnvloeden\r\nwoorden\rwoorden\n\n" * 20_000 + "geen einde"
    expected = liang.hyphenate(text, "nl")
    for encoding in ("utf-8", "utf-16", "cp1252"):
        assert run_liang("hyphenate", "-p", "nl", stdin=text.encode(encoding)).stdout == expected
    damaged = run_liang("hyphenate", "-p", "nl", stdin="ë ë\n\n".encode() + b"\xff")
    assert "standard input, line 3: the byte 0xFF" in damaged.stderr


@pytest.mark.parametrize(
    ("tag", "word"), [("uk", "комп'ютерний"), ("nl", "oma's'nachts"), ("fr", "aujourd'hui")]
)
def test_the_letter_apostrophe_is_an_apostrophe_to_patterns_that_lack_it(engine, tag, word):
    hyphenator, typed = liang.load(tag), word.replace("'", "\u02bc")
    assert hyphenator.positions(typed) == hyphenator.positions(word)
    assert hyphenator.hyphenate(typed) == hyphenator.hyphenate(word).replace("'", "\u02bc")


def test_the_letter_apostrophe_is_a_letter_to_patterns_that_know_it(engine):
    patterns = liang.PatternSet(["\u02bc1"], exceptions=["ba\u02bca-ba"])
    assert liang.hyphenate("ha\u02bcat ba\u02bcaba", patterns, "-") == "ha\u02bc-at ba\u02bca-ba"


@pytest.mark.parametrize(
    ("tag", "expected"),
    [("nl", "vrĳ-heid Ĳs-sel-meer Ĳs-lan-der ﬁnan-cie-ring"), ("en", "de-ﬁned eﬃ-ciency")],
)
def test_ligatures_are_matched_as_their_letters_and_never_split(engine, tag, expected):
    assert liang.hyphenate(expected.replace("-", ""), tag, "-") == expected
