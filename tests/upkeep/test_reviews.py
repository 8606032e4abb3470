"""The order of proposals, and what the commands do with a saved review."""

import json
import random
from importlib import import_module, util
from itertools import groupby

import pytest
from references import DUTCH_TEX, SAMPLE, fetched, require, run_liang

import liang
import patgen
from patgen.wordlist import as_table

WITH_JOINTS = "# liang review: ~ is a break and = is a joint"
WITHOUT_JOINTS = "# liang review: ~ is a break"
WEIGHTED = """liang-wpat 2
% kept
left 2
right 2
bias -40
scale 5
curve 0 0 1 1
exceptions 0
patterns 4
s+70d
+70ren
+70fel
+41ter
joint-bias -10
joints 1
% kept too
a+30fel
end
"""


def words_of(proposals):
    return [each.word for each in proposals]


def joints_of(source, word):
    return [each.position for each in liang.load(source).breaks(word) if each.joint]


def test_frequency_and_doubt_both_count(write):
    source = write("a.wpat", WEIGHTED)  # only the break in water is unsure
    counts = ["tafel 900", "de 90000", "water 20", "later 1", "huisdeur 2"]
    assert words_of(patgen.propose(counts, [source])) == [
        "water",
        "tafel",
        "later",
        "huisdeur",
        "de",
    ]


def test_the_forms_of_one_stem_are_kept_apart(tmp_path):
    endings = [a + b for a in "aeiou" for b in "klmnprstvz"]
    others = words_of(patgen.propose([e.word for e in patgen.read_wordlist(SAMPLE)][::40], "nl"))
    lines = [f"meetreeks{e} 100000" for e in endings] + [f"{word} 1" for word in others]
    for vocabulary in (lines, [line.split()[0] for line in lines]):
        order = words_of(patgen.propose(vocabulary, ["nl", "de"], tmp_path / "a.html"))
        runs = groupby(order[:200], lambda word: word.startswith("meetreeks"))
        assert max(len(list(run)) for is_form, run in runs if is_form) == 1
        assert len(order) == len(set(order)) == len(lines)


def test_a_stem_answers_for_its_forms():
    sources = [liang.PatternSet(["e1tr"]), liang.PatternSet(["t1r"])]
    lines = ["meetreeks 10", "meetreeksen 50", "betreden 30"]
    assert words_of(patgen.propose(lines, sources))[:2] == ["meetreeks", "betreden"]


@pytest.mark.long_outside_c
@pytest.mark.parametrize(("language", "tag"), [("da", "da"), ("en", "en-us")])
def test_our_order_removes_three_times_the_errors_that_chance_does(language, tag):
    require(util.find_spec("wordfreq"), "the Python package wordfreq")
    frequencies = import_module("wordfreq").get_frequency_dict(language)
    entries = {e.word: str(e) for e in patgen.read_wordlist(fetched(f"{language}.test"))}
    counts = {w: round(1e9 * frequencies[w]) for w in entries if w in frequencies and w.isalpha()}
    source = liang.read_patterns(DUTCH_TEX.with_name(f"hyph-{tag}.tex"))

    def errors_after(asked):
        mended = patgen.fix(map(entries.get, asked), source, unlabelled=counts) if asked else None
        result = patgen.evaluate(map(entries.get, counts), mended.patterns if asked else source)
        return sum(counts[each.word] * len(each.bad + each.missed) for each in result.mistakes)

    # This is a tenth of the list, so it gets a tenth of the benchmark's 500 answers.
    ours = words_of(patgen.propose([f"{w} {n}" for w, n in counts.items()], source, limit=50))
    draws = [random.Random(seed).sample(list(counts), 50) for seed in range(5)]
    before = errors_after([])
    by_chance = before - sum(map(errors_after, draws)) / len(draws)
    assert before - errors_after(ours) >= 3 * by_chance > 0


@pytest.mark.parametrize(
    "text",
    [
        f"{WITH_JOINTS}\nhuisdeur;huis=deur\ntafel;ta~fel\n# no word: teh\n",
        f'"{WITH_JOINTS}",\r\n"huisdeur","huis=deur"\r\n,\r\n"tafel","ta~fel"\r\n"# no word: teh",',
        f"{WITH_JOINTS}\nhuis=deur;huisdeur\n{WITH_JOINTS}\ntafel,ta~fel\n# no word: teh\n",
        f"{WITH_JOINTS}\t\nHuisdeur\tHuis=deur\t\n\t\nTafel\tTa~fel\t\n# No word: Teh\t\n",
    ],
)
def test_known_leaves_out_what_was_reviewed(write, text):
    words, known = ["tafel", "teh", "huisdeur", "water"], write("a.txt", text, "utf-16")
    assert words_of(patgen.propose(words, "nl", known=known)) == ["water"]
    assert words_of(patgen.propose(words, "nl", known=text.splitlines())) == ["water"]
    assert [str(entry) for entry in patgen.read_wordlist(known)] == ["huis-deur", "ta-fel"]


def test_an_unusable_known_line_is_named(write):
    known = write("a.txt", "ta-fel\nwa-ter\ntwo words\n")
    with pytest.warns(liang.LiangWarning, match=r"a\.txt, line 3: 'two words'"):
        assert words_of(patgen.propose(["tafel", "deur"], "nl", known=known)) == ["deur"]


def test_no_page_is_written_without_words(write, tmp_path):
    with pytest.raises(liang.LiangError, match=r"w\.txt: it has no word that is left to review"):
        patgen.propose(write("w.txt", "tafel"), "nl", tmp_path / "a.html", known=["ta-fel"])
    with pytest.raises(liang.LiangError, match="limit must be"):
        patgen.propose(["tafel"], "nl", tmp_path / "a.html", limit=0)
    assert not (tmp_path / "a.html").exists()


def test_any_other_output_is_a_list(tmp_path):
    patgen.propose(["tafel 2", "water 900", "de 5"], "nl", tmp_path / "a.txt", limit=2)
    assert (tmp_path / "a.txt").read_text() == "wa-ter\nta-fel\n"


@pytest.mark.parametrize("ending", [".wpat", ".wtrie"])
def test_fix_mends_joints(write, tmp_path, ending):
    source, output = write("a.wpat", WEIGHTED), tmp_path / f"b{ending}"
    review = [WITH_JOINTS, "huisdeur;huis=deur", "tafel;ta~fel"]
    review.append("verzekeringsdocumentatie;verzekerings=documentatie")  # too long for a .wtrie
    result = patgen.fix(review, source, output, unlabelled=["huisdeuren", "wafel", "misdaad"])
    assert len(result.joints) == 3 and not result.added and not result.changed
    assert joints_of(source, "tafel") == [2] and joints_of(output, "tafel") == []
    assert joints_of(output, "huisdeur") == joints_of(output, "huisdeuren") == [4]
    assert joints_of(output, "verzekeringsdocumentatie") == [12]
    assert joints_of(output, "wafel") == [2] and joints_of(output, "misdaad") == []
    assert ending == ".wtrie" or "% kept too\na+30fel\n" in output.read_text()


def test_a_joint_that_a_wtrie_cannot_hold_is_named(write, tmp_path):
    source = write("a.wpat", WEIGHTED.replace("joint-bias -10", "joint-bias -500"))
    with pytest.warns(liang.LiangWarning, match=r"line 2: no pattern gives 'huisdeur' its joints"):
        patgen.fix([WITH_JOINTS, "huisdeur;huis=deur"], source, tmp_path / "b.wtrie")


@pytest.mark.parametrize(
    ("lines", "joints"),
    [
        ([WITH_JOINTS, "tafel;ta~fel"], []),
        ([WITHOUT_JOINTS, "tafel;ta~fel"], [2]),
        (["tafel;ta~fel", "huisdeur;huis=deur"], [2]),
        (["ta-fel"], [2]),
    ],
)
def test_only_a_review_that_judged_joints_changes_them(write, lines, joints):
    assert joints_of(patgen.fix(lines, write("a.wpat", WEIGHTED)).patterns, "tafel") == joints


def test_training_gets_the_joints_of_a_review_with_no_other_mark():
    table = as_table([WITH_JOINTS, "huisdeur;huis=deur", "deur;deur"])
    assert table.joints == {"huisdeur": (4,), "deur": ()}


FIRST = f"{WITH_JOINTS}\ntafel;ta~fel\nhuisdeur;huis=deur\nwater;wa~ter\n# no word: teh\n"
SECOND = f"{WITH_JOINTS}\nwater;wa~ter\ntafel;taf~el\nteh;teh\nhuisdeur;huis~deur\n"


def test_check_shows_where_reviewers_disagree(write, tmp_path):
    write("an.txt", FIRST)
    write("bo.txt", SECOND)
    assert run_liang("check", "an.txt", "bo.txt", cwd=tmp_path).stdout.splitlines()[1:5] == [
        "Words listed with different breaks: 3",
        "  an.txt, line 2 / bo.txt, line 3: ta~fel / taf~el",
        "  an.txt, line 3 / bo.txt, line 5: huis=deur / huis~deur",
        "  an.txt, line 5 / bo.txt, line 4: teh is no word / teh",
    ]
    joined = run_liang("check", "-", "--json", stdin=FIRST + SECOND)
    findings = list(map(json.loads, joined.stdout.splitlines()))
    assert [each["lines"] for each in findings] == [[2, 8], [3, 10], [5, 9]]
    assert set(findings[0]) == {"kind", "lines", "message"}
    assert "line 10: 'huisdeur' has other joints on line 3" in joined.stderr


def test_a_list_without_joints_disputes_none(write):
    paths = [write("a.txt", FIRST), write("b.txt", "huis-deur\nwat-er\n")]
    [finding] = patgen.check(paths)
    assert (finding.paths, finding.lines) == (tuple(map(str, paths)), (4, 2))
