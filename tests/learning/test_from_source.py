"""Learning a language from existing patterns and plain words."""

import gzip
import random
import re
import signal
import subprocess
import sys
import warnings
from collections import Counter
from functools import partial

import pytest
import wordfreq
from references import data, dictionary_words, run_liang, sample_entries, shared

import liang
import patgen
from liang.model.patterns import data_of, pattern_set
from liang.sources import resolve
from patgen.judging.changes import changes_in
from patgen.wordlist.vocabulary import Vocabulary

pytestmark = [pytest.mark.long_outside_c, pytest.mark.filterwarnings("ignore:.*too few to help")]
TRAINERS = [patgen.train_weighted, patgen.train_distilled]
DUTCH = [entry.replace("-", "") for entry in sample_entries()]


def missed(hyphenator, joints):
    return sum(j.index("=") not in hyphenator.positions(j.replace("=", "")) for j in joints)


def test_it_finds_the_joints_of_compounds_that_it_never_met():
    words = [word for word in dictionary_words("swedish", encoding="latin-1") if word.islower()]
    learned = liang.load(patgen.train_weighted(source="sv", unlabelled=words, size=50_000))
    published, known = liang.load("sv"), set(words)
    joints = shared("compounds/sv.joints").read_text("utf-8").split()
    unseen = [each for each in joints if each.replace("=", "") not in known]
    assert missed(learned, unseen) < missed(published, unseen) / 2
    told = [
        each.joint
        for joint in unseen
        for each in learned.breaks(joint.replace("=", ""))
        if each.position == joint.index("=")
    ]
    assert sum(told) > len(told) / 2
    short = [word for word in words if len(word) < 7]
    gained = [
        word for word in short if set(learned.positions(word)) - set(published.positions(word))
    ]
    assert len(gained) < 0.03 * len(short)


@pytest.mark.parametrize(("method", "name"), [("weighted", "x.wtrie"), ("distilled", "x.tex")])
def test_the_command_reports_what_changed_and_a_list_overrules(write, tmp_path, method, name):
    rng = random.Random(0)
    table = "".join(f"{rng.randrange(1, 999)};{word}\n" for word in DUTCH[::5])
    words = write("words.csv.gz", gzip.compress(f"# counts\nn;form\n{table}".encode()))
    listed = write("list.txt", "woo-rden\nlet-ter-gre-pen\n")
    options = ["--from", "nl", "--unlabelled", words, "--method", method, "--size", 5000]
    result = run_liang("train", listed, *options, "-o", tmp_path / name)
    assert result.returncode == 0 and "with frequencies" in result.stderr
    before, after = liang.load("nl"), liang.load(tmp_path / name)
    assert after.show("woorden") == "woo-rden"
    pairs = [(set(before.positions(w)), set(after.positions(w))) for w in DUTCH[::5]]
    counts = Counter((bool(new - old), bool(old - new)) for old, new in pairs)
    for verb, kind in (("gained", (1, 0)), ("lost", (0, 1)), ("moved", (1, 1))):
        assert f"\n{counts[kind]:,} {verb} a break" in result.stdout
    assert "words are too few to help, so little will change" in result.stderr
    old, new = re.search(r"  (\S+) -> (\S+)", result.stdout).groups()
    assert (old, new) == tuple(each.show(new.replace("-", "")) for each in (before, after))
    assert "Tutelaers" in liang.read_patterns(tmp_path / name).notice


@pytest.mark.parametrize("train", TRAINERS)
def test_little_evidence_changes_little_and_the_source_is_kept(train):
    """Ordinary patterns break as in TeX, which allows a piece with no vowel."""
    as_in_tex = pattern_set(resolve("en", None).pattern_data())
    plain = liang.load("en" if train is patgen.train_weighted else as_in_tex)
    words = wordfreq.top_n_list("en", 2000)
    with pytest.warns(liang.LiangWarning, match="too few to help"):
        patterns = train(source="en", unlabelled=words)
    assert (patterns.left, patterns.right) == (2, 3) and "present" in patterns.exceptions
    others = Vocabulary(
        [word for word in dictionary_words("american-english", 5000) if word.isalpha()]
    )
    changes = changes_in(Vocabulary([*words, *others]), plain, liang.load(patterns))
    assert not changes.moved and len(changes.gained) + len(changes.lost) <= 10
    assert train(source="en", unlabelled=words, right=2).right == 2


@pytest.mark.parametrize("train", TRAINERS)
def test_every_listed_word_has_exactly_its_breaks(train):
    """Also those that the source has as exceptions, and with breaks that no rule would give."""
    rng, words = random.Random(0), ["present", *dictionary_words("american-english", 3000)]
    words = [word for word in words if word.isalpha() and word.islower()]
    gaps = {w: [g for g in range(2, len(w) - 2) if rng.random() < 0.3] for w in words[:200]}
    entries = ["".join("-" * (g in gaps[w]) + c for g, c in enumerate(w)) for w in gaps]
    source = liang.load("en", exceptions=["li-ang-ish"])
    show = liang.load(train(entries, source=source, unlabelled=words)).show
    assert [*map(show, gaps), show("liangish")] == [*entries, "li-ang-ish"]


def test_the_command_keeps_the_minima_unless_they_are_given(write, tmp_path):
    words, output = write("w.txt", "\n".join(wordfreq.top_n_list("en", 1500))), tmp_path / "x.wtrie"
    for options, minima in (([], (2, 3)), (["--left", 3, "--right", 2], (3, 2))):
        run_liang("train", "--from", "en", "--unlabelled", words, *options, "-o", output)
        assert (liang.load(output).left, liang.load(output).right) == minima


@pytest.mark.parametrize(
    "source", ["nl-x-weighted", "sv-x-weighted", "classic:bestesplits", "de_DE", "nl_NL"]
)
def test_any_kind_of_source_keeps_its_breaks(source, tmp_path):
    source = data(f"/usr/share/hyphen/hyph_{source}.dic") if "_" in source else source
    words = Vocabulary([word for word in DUTCH[::10] if word.isascii() and word.isalpha()])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", liang.LiangWarning)  # about what TeX's patterns cannot say
        liang.write_patterns(
            patgen.train_weighted(source=source, unlabelled=words), tmp_path / "x.wpat"
        )
    changes = changes_in(words, liang.load(source), liang.load(tmp_path / "x.wpat"))
    assert len(changes.gained) + len(changes.moved) < 0.02 * len(words.words)
    assert len(changes.lost) < 0.05 * len(words.words)


@pytest.mark.whole_list
def test_a_source_that_is_nearly_always_right_is_seldom_overruled():
    lines = data("/usr/share/hunspell/af_ZA.dic").read_text("utf-8").lower().split()
    words = sorted({word for line in lines if (word := line.partition("/")[0]).isalpha()})
    words = Vocabulary(random.Random(1).sample(words, 90_000))
    learned = liang.load(patgen.train_weighted(source="af", unlabelled=words))
    assert len(changes_in(words, liang.load("af"), learned).moved) <= 180


def test_shrinking_keeps_the_breaks_and_joints_of_a_vocabulary():
    words = [word for word in wordfreq.top_n_list("sv", 20_000)[::4] if word.isalpha()]
    small = patgen.shrink("sv-x-weighted", words, keep=0.1)
    assert data_of(small).parts.size < 37_000
    before, after = liang.load("sv-x-weighted"), liang.load(small)
    for word in words:
        old, new = ([(b.position, b.joint) for b in each.breaks(word)] for each in (before, after))
        assert old == new, word


def test_the_strange_letter_of_one_name_gets_no_pattern():
    words = [*DUTCH[::15], *(f"{word}ā" for word in DUTCH[::20_000])]
    assert "ā" not in data_of(patgen.train_weighted(source="nl", unlabelled=words)).parts.symbols


def test_a_seed_repeats_it():
    def train(seed):
        return patgen.train_weighted(source="nl", unlabelled=DUTCH[::15], size=1000, seed=seed)

    assert train(1) == train(1) != train(2)


@pytest.mark.parametrize(
    ("source", "words", "cause"),
    [
        ("nl", DUTCH[:300], "with 300 words, it cannot show which words are compounds"),
        ("ru", DUTCH, "are in another script than"),
        ("nl", sample_entries(), "have hyphens, where they should have no break marks"),
    ],
    ids=["few", "script", "hyphenated"],
)
def test_words_that_cannot_serve(write, tmp_path, source, words, cause):
    options = ["--unlabelled", write("w.txt", "\n".join(words)), "--method", "weighted"]
    result = run_liang("train", "--from", source, *options, "-o", tmp_path / "x.wpat")
    assert result.returncode == 1 and re.search(f"w.txt: .*{cause}", result.stderr)
    assert not (tmp_path / "x.wpat").exists()


def test_it_needs_words_and_a_method(tmp_path):
    result = run_liang("train", "--from", "nl", "-o", tmp_path / "x.tex")
    assert result.returncode == 2 and "--from needs --unlabelled" in result.stderr


def test_an_interrupt_leaves_the_old_file(write):
    old, words = write("x.wpat", "my earlier patterns"), write("w.txt", "\n".join(DUTCH))
    options = ["--from", "nl", "--unlabelled", words, "--method", "weighted", "-o", old]
    command = [sys.executable, "-m", "liang", "train", *options]
    heeds_it = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job does not
    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=heeds_it) as process:
        assert b"without frequencies" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 130 and old.read_text() == "my earlier patterns"
    assert {path.name for path in old.parent.iterdir()} == {"x.wpat", "w.txt"}
