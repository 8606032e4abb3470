"""The compact form gives what its patterns give, as it lies and unfolded, and no fault passes."""

import pickle
import random
import threading
from dataclasses import replace
from zlib import crc32

import pytest
from references import ROOT, dictionary_words, run_liang

import liang
import patgen
from liang.formats import wtrie
from liang.model.patterns import Joints, PatternData, Weights, data_of, pattern_set

FROZEN = ROOT / "tests" / "data" / "version-1.wtrie"
ENOUGH_TO_UNFOLD = "a" * 900 + " "


def weighted(breaks, joints=None, **settings):
    head = PatternData(weights=Weights(b"", -3, 4.0, ((-1.0, -2.0), (1.0, 2.0))), **settings)
    if joints is not None:
        head = replace(head, joints=Joints((), Weights(b"", 2, 1)))
    return pattern_set(wtrie.with_tables(head, breaks, joints or {}))


def random_table(rng, letters, count):
    table = {}
    for _ in range(count):
        name = "".join(rng.choices(letters, k=rng.choice([1, 2, 3, 3, 4, 7, 8, 9, 13])))
        name = "." * (rng.random() < 0.2) + name + "." * (rng.random() < 0.2)
        row = [rng.choice([0, 0, rng.randint(-127, 127), 127]) for _ in range(len(name) + 1)]
        table[name] = row if any(row) else [1] * len(row)
    return table


def results(hyphenator, words):
    by_word = [[vars(each) for each in hyphenator.breaks(word)] for word in words]
    text = " ".join(words)
    return by_word, hyphenator.hyphenate(text), hyphenator.hyphenate(text, joints_only=True)


def sealed(content):
    return bytes(content) + crc32(content).to_bytes(4, "little")


def test_the_frozen_file_opens_whole(engine):
    patterns = liang.read_patterns(FROZEN)
    assert (patterns.left, patterns.right, patterns.exceptions) == (1, 2, ("ta-ble",))
    assert patterns.notice == "Frozen: every later liang must read this file as it is."
    assert wtrie.tables_of(data_of(patterns)) == (
        {".banananan": [0, 0, 0, -127, 0, 0, 0, 0, 0, 0, 9], "na": [15, 0, 0], "λο": [127, 0, -1]},
        {"anas.": [0, -5, 0, 0, 0, 0], "n": [1, 0]},
    )
    hyphenator = liang.load(FROZEN)
    assert list(map(hyphenator.show, ["table", "Φιλος"])) == ["ta-ble", "Φι-λος"]
    found = hyphenator.breaks("cananas")
    assert [(each.position, each.joint) for each in found] == [(2, True), (4, False)]
    assert found[0].confidence == pytest.approx(0.997527)  # logistic(2 * (15 - 3) / 4)


@pytest.mark.parametrize("seed", range(6))
def test_it_gives_what_the_text_form_gives(engine, tmp_path, seed):
    rng = random.Random(seed)
    letters = ["ab", "abcé", "aя'-"][seed % 3]
    patterns = weighted(random_table(rng, letters, 300), random_table(rng, letters, 100), left=1)
    liang.write_patterns(patterns, tmp_path / "x.wtrie")
    assert liang.read_patterns(tmp_path / "x.wtrie") == patterns
    words = ["".join(rng.choices(letters * 9 + "z/", k=rng.randrange(30))) for _ in range(200)]
    expected, compact = results(liang.load(patterns), words), liang.load(tmp_path / "x.wtrie")
    assert results(compact, words) == expected
    compact.hyphenate(ENOUGH_TO_UNFOLD * 120)
    assert results(compact, words) == expected
    assert results(pickle.loads(pickle.dumps(compact)), words) == expected


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
def test_a_language_is_used_as_it_lies_until_it_has_much_to_do(engine, monkeypatch):
    monkeypatch.setattr(wtrie, "_tables", None)
    dutch, words = liang.load("nl-x-weighted"), [*dictionary_words("dutch", 500), "pianootje"]
    trie, before = dutch._cutter.words.finder.trie, results(dutch, words)
    assert trie.nbytes < 2_000_000
    texts = []
    threads = [
        threading.Thread(target=lambda: texts.extend(map(dutch.hyphenate, [" ".join(words)] * 9)))
        for _ in range(4)
    ]
    [thread.start() for thread in threads], [thread.join() for thread in threads]
    assert trie.nbytes > 3_000_000
    assert texts == [before[1]] * 36
    assert results(dutch, words) == before


def test_a_bundled_language_converts_to_text_and_back(tmp_path):
    path = next(each.path for each in liang.list_languages() if each.tag == "da-x-weighted")
    assert run_liang("convert", "da-x-weighted", tmp_path / "da.wpat").returncode == 0
    assert run_liang("convert", tmp_path / "da.wpat", tmp_path / "da.wtrie").returncode == 0
    with open(path, "rb") as bundled:
        assert (tmp_path / "da.wtrie").read_bytes() == bundled.read()


def test_the_content_tells_the_format(write):
    assert liang.load(write("patterns.bin", FROZEN.read_bytes())).show("Φιλος") == "Φι-λος"


def test_a_file_that_is_cut_short_or_altered_is_refused(engine, write):
    whole = FROZEN.read_bytes()
    damaged = [whole[:end] for end in range(len(whole))] + [whole + b"\0"]
    damaged += [whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :] for at in range(len(whole))]
    for content in damaged:
        path = write("x.wtrie", content)
        with pytest.raises(liang.LiangError, match=r"damaged|not a \.wtrie|Upgrade") as caught:
            liang.load(path)
        assert caught.value.path == str(path)
    with pytest.raises(liang.LiangError, match="line ends were changed"):
        liang.load(write("x.wtrie", whole.replace(b"\n", b"\r\n")))


@pytest.mark.parametrize("engine", ["_packed"], indirect=True)
def test_with_a_forged_checksum_c_takes_just_what_python_takes(engine):
    rng, whole, taken = random.Random(0), FROZEN.read_bytes()[:-4], 0
    first = len(whole) - len(wtrie.sections_of(sealed(whole), "").nodes)
    for _ in range(4000):
        content = bytearray(whole)
        one, other = (rng.randrange(first, len(whole)) for _ in range(2))
        content[one], content[other] = content[other], content[one]
        if rng.random() < 0.3:
            content[other] = rng.choice([0, 1, 2, 128, 255])
        try:
            data = wtrie.read(sealed(content), "x", None)
        except liang.LiangError:
            with pytest.raises(ValueError, match="nodes"):
                engine.Trie.from_nodes(*wtrie.sections_of(sealed(content), "x")[1:], ())
            continue
        ours = engine.Trie.from_nodes(*wtrie.sections_of(sealed(content), "x")[1:], ("nan",))
        theirs = engine.Trie(data.patterns, data.weights.packed, True, ())
        text = ".bananananas." + "λοnas." * (17_000 if taken % 50 == 0 else 1)
        assert ours.values(text) == theirs.values(text)
        taken += 1
    assert 100 < taken < 3900


def test_what_it_cannot_hold_is_said(tmp_path):
    path = tmp_path / "x.wtrie"
    with pytest.warns(liang.LiangWarning, match="rounded to fit a byte"):
        liang.write_patterns(weighted({"na": [1000, 0, -500]}), path)
    assert liang.load(path).show("banana") == "ba-na-na"
    with pytest.warns(liang.LiangWarning, match="left out 1 pattern"):
        liang.write_patterns(weighted({"a" * 16: [1] * 17, "b": [9, 0]}), path)
    assert liang.read_patterns(path).patterns == ("b",)
    with pytest.raises(liang.LiangError, match="255 different letters"):
        liang.write_patterns(weighted({chr(0x4E00 + n): [1, 0] for n in range(256)}), path)
    with pytest.raises(liang.LiangError, match="holds only weighted"):
        liang.write_patterns(liang.PatternSet(["a1b"]), path)


def test_fix_mends_one_without_rounding_it(tmp_path):
    path = tmp_path / "x.wtrie"
    liang.write_patterns(weighted({"a": [127, 127], "aa": [127, 127, 127], "b": [1, 0]}), path)
    patgen.fix(["aa-aaaa", "cc-bcc"], path, path)
    assert [liang.load(path).show(word) for word in ("aaaaaa", "ccbcc")] == ["aa-aaaa", "cc-bcc"]
