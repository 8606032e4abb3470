import random
from pathlib import Path

import pyphen
import pytest
from references import SAMPLE, Libhyphen, data, dictionary_words, shared

import liang
import patgen
from liang.model.notation import format_pattern

CASES = (
    "alt alt2 alt3 alt4 alt5 alt6 base basealt basealt2 compound compound2 compound3 compound4 "
    "compound5 compound6 conv hyphen lhmin lig num rhmin settings settings2 settings3 settings4 "
    "unicode"
)


@pytest.mark.filterwarnings("ignore:.*conv.pat.*names no character set")
@pytest.mark.parametrize("name", CASES.split())
def test_libhyphens_own_cases(engine, name):
    path = shared(f"libhyphen-tests/{name}.pat")
    encoding = "utf-8" if name == "conv" else path.read_bytes().split()[0].decode()
    words, expected = (
        path.with_suffix(end).read_text(encoding).split() for end in (".word", ".hyph")
    )
    show = liang.load(path).show
    # Its test program lowercases only ASCII.
    lowered = (word.encode().lower().decode().rstrip(".") for word in words)
    assert [show(word, "=") for word in lowered] == expected


def hungarian_words():
    lines = data("/usr/share/hunspell/hu_HU.dic").read_text("utf-8").split("\n")[1:-1]
    return [line.split("/")[0].split("\t")[0] for line in random.Random(0).sample(lines, 25_000)]


@pytest.mark.parametrize(
    ("name", "encoding", "words"),
    [
        ("nl_NL", "latin-1", lambda: dictionary_words("dutch", 25_000)),
        ("de_DE", "latin-1", lambda: dictionary_words("ngerman", 25_000)),
        ("hu_HU", "utf-8", hungarian_words),
        ("sv_SE", "latin-1", lambda: dictionary_words("swedish", 25_000, "latin-1")),
        ("en_US", "utf-8", lambda: dictionary_words("american-english", 25_000)),
    ],
)
def test_debians_dictionaries(engine, name, encoding, words):
    path = f"/usr/share/hyphen/hyph_{name}.dic"
    real, ours = Libhyphen(path, encoding), liang.load(path)
    words = {word.lower() for word in words() if encoding == "utf-8" or max(word) <= "\xff"}
    assert len(words) > 20_000
    assert [word for word in words if ours.show(word, "=") != real.show(word)] == []
    assert all(ours.positions(word) == plain_positions(ours, word) for word in words)


def plain_positions(hyphenator, word):
    plain = (
        b
        for b in hyphenator.breaks(word)
        if (b.before, b.after) == (word[: b.position], word[b.position :])
    )
    return [b.position for b in plain]


def test_both_german_levels_are_read():
    german = liang.load(data("/usr/share/hyphen/hyph_de_DE.dic"))
    assert german.hyphenate("Deutschland Fortschritt", "-") == "Deutsch-land Fort-schritt"
    assert german.explain("Fortschritt").values[4] % 2 == 1


@pytest.mark.filterwarnings("ignore:.*hyph_sq_AL.dic, line 5888")
@pytest.mark.parametrize("path", sorted(set(pyphen.LANGUAGES.values())), ids=lambda path: path.name)
def test_every_pyphen_dictionary_loads_and_agrees(path):
    patterns = liang.read_patterns(path)
    ours = liang.load(patterns)
    encoding = Path(path).read_bytes().split()[0].decode()
    real = Libhyphen(path, encoding)
    rng = random.Random(0)
    pieces = ["".join(filter(str.isalpha, p.split("/")[0])) for p in patterns.patterns]
    words = ["".join(rng.choices(pieces, k=4)) for _ in range(300)]
    if path.name == "hyph_sq_AL.dic":  # libhyphen garbles words with its faulty line a3dh4/e
        words = [word for word in words if "adh" not in word]
    assert any(map(ours.positions, words))
    assert [ours.show(word, "=") for word in words] == list(map(real.show, words))


@pytest.mark.parametrize(
    ("profile", "left", "right"), [("german8", 2, 2), ("sojka", 2, 3), ("liang", 3, 1)]
)
def test_trained_patterns_break_alike_in_libhyphen(tmp_path, profile, left, right):
    trained = patgen.train(patgen.read_wordlist(SAMPLE), profile, left=left, right=right)
    trained = trained.replace(
        exceptions=["afb-rek-en", "woorden", "oma{-}{}{a}tje", "caf{é-}{}{ee}tje"]
    )
    liang.write_patterns(trained, tmp_path / "x.dic")
    real, ours, reread = (
        Libhyphen(tmp_path / "x.dic"),
        liang.load(trained),
        liang.load(tmp_path / "x.dic"),
    )
    words = [word.lower() for word in dictionary_words("dutch", 20_000) if word.isalpha()]
    for word in [*words, "afbreken", "woorden", "omaatje", "cafeetje", "afbrekend", "omaatjes"]:
        assert real.show(word) == ours.show(word, "=") == reread.show(word, "=")


@pytest.mark.parametrize("seed", range(20))
def test_random_patterns_break_alike_in_libhyphen(tmp_path, seed):
    rng = random.Random(seed)
    alphabet = rng.choice(["abc", "aéя", "ab'"])
    words = [f"a{''.join(rng.choices(alphabet, k=rng.randint(2, 12)))}" for _ in range(200)]
    pieces = [f".{word}."[rng.randrange(len(word)) :][: rng.randint(1, 5)] for word in words[:60]]
    patterns = [
        format_pattern(p, [rng.choice([0, 0, rng.randrange(8)]) for _ in f" {p}"]) for p in pieces
    ]
    exceptions = [f"{word[:2]}-{word[2:]}" for word in words[:5]]
    source = liang.PatternSet(patterns, exceptions=exceptions)
    liang.write_patterns(source, tmp_path / "x.dic")
    real, ours = Libhyphen(tmp_path / "x.dic"), liang.load(source)
    assert [real.show(word) for word in words] == [ours.show(word, "=") for word in words]


def test_writing_expands_substrings(write, tmp_path):
    unexpanded = write("raw.dic", "UTF-8\n2d1s\nend3sz\n")
    assert (
        Libhyphen(unexpanded).show("abendstern")
        == liang.load(unexpanded).show("abendstern")
        == "abendstern"
    )
    liang.write_patterns(liang.PatternSet(["2d1s", "end3sz"]), tmp_path / "x.dic")
    assert Libhyphen(tmp_path / "x.dic").show("abendstern") == "abend=stern"


@pytest.mark.parametrize(
    ("dictionary", "word", "theirs", "ours"),
    [
        (
            "LEFTHYPHENMIN 1\nRIGHTHYPHENMIN 1\n.post1\nNEXTLEVEL\ne1",
            "postea",
            "post=ea",
            "post=e=a",
        ),
        ("LEFTHYPHENMIN 1\nRIGHTHYPHENMIN 3\na1", "ab", "a=b", "ab"),
        ("%" + "-" * 98 + "b1c\nd1e", "abcdef", "ab=cd=ef", "abcd=ef"),
    ],
    ids=["last gap of a part", "right minimum after one letter", "long comment"],
)
def test_the_faults_that_we_leave_out(write, dictionary, word, theirs, ours):
    path = write("x.dic", f"UTF-8\n{dictionary}\n")
    assert liang.load(path).show(word, "=") == ours
    assert Libhyphen(path).show(word) in (theirs, ours)  # a later libhyphen may have mended it
