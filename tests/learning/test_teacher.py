import random
import sys
from importlib import import_module, util

import numpy as np
import pytest
from references import SAMPLE_TEST, dictionary_words, fetched, require, run_liang, sample_entries
from test_weighted import errors

import liang
import patgen
from patgen.learning.fitting.descent import twin
from patgen.learning.fitting.text import Text
from patgen.learning.lesson import Recipe, prepare_lesson
from patgen.learning.teacher import Teaching
from patgen.learning.teacher.pieces import Pieces
from patgen.wordlist import as_table

ENTRIES = sample_entries()[::10]
NO_WORDS = as_table(ENTRIES).select([])


def vowelless(words, patterns):
    return patgen.audit(words, patterns)[0].count


@pytest.mark.whole_list
def test_the_whole_dutch_list_with_opentaal():
    """The test words are nowhere."""
    test = patgen.read_wordlist(fetched("nl.test"))
    hidden = {entry.word for entry in test}
    opentaal = dictionary_words("dutch")
    unlabelled = [
        word for word in opentaal if hidden.isdisjoint(word.lower().replace("'", " ").split())
    ]
    patterns = patgen.train_weighted(fetched("nl.train"), unlabelled=unlabelled)
    assert len(patterns.patterns) <= 100_000
    assert errors(test, patterns) <= 590
    assert vowelless([word for word in opentaal if word.islower()], patterns) <= 100


@pytest.mark.long_outside_c
def test_a_vocabulary_helps_a_short_list():
    test = patgen.read_wordlist(SAMPLE_TEST)
    entries, unlabelled = sample_entries()[::3], dictionary_words("dutch", 30_000)
    alone = patgen.train_weighted(entries)
    taught = patgen.train_weighted(entries, unlabelled=unlabelled)
    assert errors(test, taught) < errors(test, alone)
    assert vowelless(unlabelled, taught) < vowelless(unlabelled, alone) / 10
    assert "teacher: linear" in taught.notice and "teacher" not in alone.notice


@pytest.mark.long_outside_c
def test_the_seed_alone_decides():
    first, again, other = (
        patgen.train_weighted(ENTRIES[::2], teacher="linear", seed=s) for s in (0, 0, 1)
    )
    assert first == again and first.patterns != other.patterns


@pytest.mark.parametrize("count", [1, 2, 10])
@pytest.mark.parametrize("train", [patgen.train_weighted, patgen.train_distilled])
def test_a_tiny_list_is_learnt(train, count):
    tiny = [line for line in sample_entries() if len(line) > 9][::700][:count]
    assert errors(tiny, train(tiny, teacher="linear", unlabelled=[tiny[0].lower()[0] * 6])) == 0


@pytest.mark.parametrize(
    ("onsets", "nuclei"),
    [("бвгдклмнпрст", "аеиоу"), ("กขคงจดตนบปมร", ["า", "ี", "ู", "ำ"]), ("bdkmpstv", "aeiourl")],
    ids=["Cyrillic", "Thai", "syllabic r and l"],
)
def test_other_scripts(onsets, nuclei):
    chance = random.Random(0)
    lines = [
        "-".join(chance.choice(onsets) + chance.choice(nuclei) for _ in range(4))
        for _ in range(1000)
    ]
    unlabelled = [line.replace("-", "") for line in lines[800:900]]
    assert errors(lines[800:], patgen.train_weighted(lines[:800], unlabelled=unlabelled)) == 0


def settled(entries, word, odds):
    by_gap = np.full(len(word) + 2, -9, np.float32)
    by_gap[[gap + 1 for gap in odds]] = list(odds.values())
    return (np.flatnonzero(Pieces(as_table(entries)).settle(Text([word]), by_gap) > 0) - 1).tolist()


def test_a_piece_is_only_of_a_kind_that_the_list_has():
    assert settled(ENTRIES, "kroegeigenaars", {2: 5, 4: 3, 5: 4, 7: 8, 9: 8, 12: 6}) == [5, 7, 9]
    with_alternatives = [*ENTRIES, *["po-d-ly", "ro-z-um", "ne-s-ty"] * 10]
    assert settled(with_alternatives, "kroegeigenaars", {2: 5, 4: 3, 5: 4, 12: 6}) == [4, 5]


@pytest.mark.long_outside_c
def test_forms_that_the_list_leaves_out_follow_their_stems():
    stems = [
        f"{onset}{vowel}{last}e"
        for onset in ("pl", "st", "gr", "fl")
        for vowel in "aio"
        for last in "nmtk"
    ]
    greek = [
        f"{onset}{vowel}-{last}es"
        for onset in ("kr", "th", "l", "z")
        for vowel in "aio"
        for last in "nmtk"
    ]
    greek += [entry[:-1] + last for entry in greek for last in "rl"]
    forms = [f"{stem}s" for stem in stems]
    assert errors(forms + greek, patgen.train_weighted([*stems, *greek])) > 10
    taught = liang.load(patgen.train_weighted([*stems, *greek], unlabelled=forms))
    assert list(map(taught.show, forms)) == forms
    assert errors(greek, taught) == 0


def joints(lesson):
    found = {}
    for gap in np.flatnonzero(lesson.joints > 0).tolist():
        row = lesson.text.word_at[gap]
        found.setdefault(lesson.text.words[row], []).append(gap - lesson.text.starts[row])
    return found


def test_joints_come_from_the_teachers_own_splits():
    heads, tails = ["staats", "water", "boeken", "kinder"], ["markt", "leiding", "schuld", "fonds"]
    words = ["staat", "water", "boek", "kind", *tails, *(h + t for h in heads for t in tails)]
    # A joint is judged by the other words with its parts, so those must be made of known words too.
    listed = " ".join(sample_entries()).replace("-", "")
    ends = {word[:n] for word in listed.split() for n in range(3, 13)}
    ends |= {word[-n:] for word in listed.split() for n in range(3, 13)}
    words = sorted({*words, *ends.intersection(dictionary_words("dutch"))})
    lesson = prepare_lesson(
        as_table(sample_entries()),
        NO_WORDS,
        Teaching("linear", words, None),
        Recipe(4, 100, 1, 1, 1),
        2,
        2,
        0,
        None,
    )
    found = joints(lesson)
    assert all(found[head + tail] == [len(head)] for head in heads for tail in tails)
    assert "leiding" not in found and "water" not in found


@pytest.mark.parametrize(
    "lines",
    [
        ["Gesamtausgabe;Ge<samt=aus<ga-be", "Bürgertum;Bür-ger>tum"],
        ["gesamtausgabe;ge|samt=aus|ga~be", "bürgertum;bür~ger¦tum"],
    ],
    ids=["Trennmuster", "OpenTaal"],
)
def test_joints_come_from_a_notation_that_marks_them(lines):
    lesson = prepare_lesson(
        as_table(lines),
        NO_WORDS,
        Teaching("linear", [], None),
        Recipe(4, 100, 1, 1, 1),
        2,
        2,
        0,
        None,
    )
    made_up = {"bürgertumausgabe": [9], "gesamtbürgertum": [6]}
    assert joints(lesson) == {"gesamtausgabe": [6], **made_up}


@pytest.mark.long_outside_c
def test_the_lists_own_errors_are_listed_and_taught_less(write):
    entries = sample_entries()
    endings = ["-lin-gen", "-ti-sche", "-de-lijk", "-te-ren", "-rin-gen", "-na-le"]
    slips = [
        next(e for e in entries if e.endswith(x) and e.isascii() and e.islower()) for x in endings
    ]
    spoilt = {entry: "".join(entry.rsplit("-", 1)) for entry in slips}
    path = write("list.txt", "\n".join(spoilt.get(entry, entry) for entry in entries))
    printed = run_liang("check", path, "--teacher", "--disputes", 1000).stdout
    listed = printed.partition("the teacher takes for errors")[2]
    for right, wrong in spoilt.items():
        assert f"line {entries.index(right) + 1}: {wrong} may be {right}\n" in listed
    assert errors(slips, patgen.train_weighted(path, teacher="linear")) < errors(
        slips, patgen.train_weighted(path)
    )


def test_the_solvers_twin_moves_the_same_weights():
    require(util.find_spec("patgen.learning.fitting.descent._sweep"), "the compiled solver")
    compiled, chance = (
        import_module("patgen.learning.fitting.descent._sweep"),
        np.random.default_rng(0),
    )
    cells = [chance.choice(50, chance.integers(9), replace=False) for _ in range(200)]
    starts, flat = np.cumsum([0, *map(len, cells)]), np.concatenate(cells).astype(np.int32)
    dense, order = chance.random((200, 3), np.float32), chance.integers(200, size=1000)
    rows = np.tile(np.float32([0, 0, -0.5, np.inf, 0.3]), (200, 1))
    rows[:, 1] = chance.normal(size=200)
    results = []
    for module in (compiled, twin):
        state = rows.copy(), np.tile(np.float32([0, 0.7]), (50, 1)), np.zeros(3, np.float32)
        module.sweep(order, starts, flat, dense, *state)
        results.append(np.concatenate([each.ravel() for each in state]))
    assert results[0] == pytest.approx(results[1], abs=1e-6) and state[1][:, 0].all()
    for bad in (
        (order + 1, starts, flat),
        (order, starts[::-1].copy(), flat),
        (order, starts, flat + 1),
    ):
        with pytest.raises(ValueError, match="do not belong together"):
            compiled.sweep(*bad, dense, *state)


@pytest.mark.long_outside_c
def test_the_twin_trains_as_well(monkeypatch):
    expected = liang.load(patgen.train_weighted(ENTRIES[:100]))
    monkeypatch.setattr("patgen.learning.fitting.solver.descent", twin)
    found = liang.load(patgen.train_weighted(ENTRIES[:100]))
    words = [entry.replace("-", "") for entry in ENTRIES]
    assert list(map(found.show, words)) == list(map(expected.show, words))


@pytest.fixture
def torch():
    require(util.find_spec("torch"), "PyTorch")
    return import_module("torch")


@pytest.mark.parametrize("shape", [(16, 48), (48, 16)])
def test_muon_moves_weights_alike_without_bfloat16(torch, shape):
    from patgen.learning.teacher.muon import muon

    def moved(has_bfloat16):
        torch.manual_seed(0)
        start = torch.randn(shape)
        matrix = torch.nn.Parameter(start.clone())
        optimizer = muon([matrix], has_bfloat16)
        for _ in range(5):
            matrix.grad = torch.randn(shape)
            optimizer.step()
        return matrix.detach() - start

    # bfloat16 has under three digits.
    assert 0 < (moved(False) - moved(True)).norm() < 0.03 * moved(True).norm()


@pytest.mark.long_outside_c
def test_the_network_learns(torch):
    from patgen.learning.teacher.neural import SequenceModel

    test = as_table(SAMPLE_TEST)
    odds = SequenceModel(as_table(ENTRIES), 0, None, None).odds(Text(test.words))
    gaps = np.frombuffer(test.weights_within(2, 2), np.uint8) > 0
    wrong = ((odds > 0) != np.frombuffer(test.breaks, bool))[gaps].sum()
    assert wrong < errors(test, patgen.train(ENTRIES))


@pytest.mark.long_outside_c
def test_the_neural_teacher_goes_on_from_its_checkpoint(torch, tmp_path):
    def train(**options):
        return patgen.train_weighted(ENTRIES[:60], teacher="neural", **options)

    def interrupt(step):
        if 2 * step.done > step.total:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        train(checkpoint=tmp_path / "state", progress=interrupt)
    steps = []
    resumed = train(checkpoint=tmp_path / "state", progress=steps.append)
    assert steps[0].stage == "training the network" and steps[0].done == 500
    assert resumed == train() != patgen.train_weighted(ENTRIES[:60], teacher="linear")


@pytest.mark.long_outside_c
def test_the_command_leaves_no_checkpoint_and_spares_another_file(torch, write, tmp_path):
    words, output = write("list.txt", "\n".join(ENTRIES[:12])), tmp_path / "out.tex"
    arguments = "train", words, "-o", output, "--method", "distilled", "--teacher", "neural"
    other = write("out.tex.checkpoint", "mine")
    assert "out.tex.checkpoint: it is not a checkpoint" in run_liang(*arguments).stderr
    assert other.read_text() == "mine"
    other.unlink()
    assert run_liang(*arguments).returncode == 0
    assert "teacher: neural" in output.read_text() and not other.exists()


def test_without_pytorch_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    with pytest.raises(liang.LiangError, match=r'pip install "\.\[neural\]"'):
        patgen.train_weighted(ENTRIES, teacher="neural")
    with pytest.raises(liang.LiangError, match="no teacher 'wise'"):
        patgen.train_distilled(ENTRIES, teacher="wise")


@pytest.mark.long_outside_c
def test_the_command_trains_with_a_vocabulary(write, tmp_path):
    words = write("list.txt", "\n".join(ENTRIES[:500]))
    plain = write("plain.wpat", "\n".join(dictionary_words("dutch", 500)))
    arguments = "train", words, "--method", "weighted", "--unlabelled", plain, "-o"
    assert "held-out words, which had" in run_liang(*arguments, tmp_path / "x.wpat").stdout
    assert "unseen words" in run_liang(*arguments, tmp_path / "x.wpat", "--holdout", 0.2).stdout
    assert "is also an input" in run_liang(*arguments, plain).stderr
    assert (
        "not for --method patgen"
        in run_liang(*arguments[:2], "--teacher", "linear", "-o", "x.tex").stderr
    )
