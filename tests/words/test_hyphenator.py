import pickle
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from references import DUTCH_TEX

import liang


@pytest.fixture
def dutch(engine):
    return liang.load(DUTCH_TEX)


@pytest.mark.parametrize(
    "shown",
    ["af-bre-ken", "staat-s-in-ge-ni-eur", "be-ëin-di-gen", "wa-ter-staats-in-ge-ni-eur", "", "a"],
)
def test_the_papers_words_in_any_case_and_form(dutch, shown):
    for variant in (shown, shown.upper(), shown.title(), unicodedata.normalize("NFD", shown)):
        word = variant.replace("-", "")
        assert dutch.show(word) == variant
        assert dutch.split(word) == variant.split("-")


def test_positions_and_breaks(dutch):
    assert dutch.positions("afbreken") == [2, 5]
    assert dutch.breaks("Afbreken") == [
        liang.Break(2, "Af", "breken"),
        liang.Break(5, "Afbre", "ken"),
    ]


def test_each_part_of_a_word_has_its_own_minima_and_exceptions(dutch):
    assert dutch.show("oud-waterstaatsingenieur", "|") == "oud-wa|ter|staats|in|ge|ni|eur"
    assert dutch.show("(afbreken).") == "(af-bre-ken)."


def test_minima_hold_for_patterns_and_exceptions(engine):
    wide = liang.load("nl", left=3, right=4)
    assert (wide.left, wide.right) == (3, 4)
    assert wide.show("afbreken") == "afbreken"
    assert wide.show("waterstaatsingenieur") == "water-staats-in-ge-nieur"
    assert liang.load("nl", left=10**12).positions("afbreken") == []
    with pytest.raises(liang.LiangError, match="left minimum"):
        liang.load("nl", left=0)


def test_own_exceptions_overrule_the_source(engine, write):
    words = ["Staats-in-ge-ni-eur", "afbreken", "water-staatsingenieur", "pro-gramma’s"]
    files = (
        write("own.txt", "\n".join(words)),
        write("own.tex", f"\\hyphenation{{{' '.join(words)}}}"),
    )
    for exceptions in (words, *files):
        hyphenator = liang.load("nl", exceptions=exceptions)
        text = "staatsingenieur afbreken waterstaatsingenieur woorden programma's"
        expected = "staats-in-ge-ni-eur afbreken water-staatsingenieur woor-den pro-gramma's"
        assert hyphenator.hyphenate(text, "-") == expected
        assert " ".join(map(hyphenator.show, text.split())) == expected


def test_explain_draws_the_papers_example(dutch):
    explanation = dutch.explain("afbreken")
    patterns = [match.pattern for match in explanation.matches]
    assert patterns == [".a4", ".af3", "4fb", "1b", "3br4", "1ke", "4n."]
    assert explanation.values == (0, 4, 3, 0, 4, 1, 0, 4, 0)
    assert [winner and winner.pattern for winner in explanation.winners[:3]] == [
        None,
        ".a4",
        ".af3",
    ]
    drawing = str(explanation).split("\n")
    assert drawing[0] == ". a f b r e k e n ."
    assert drawing[5] == "     3b r4              wins gap 4"
    assert drawing[-3:] == ["   4 3   4 1   4", "  a f-b r e-k e n", "af-bre-ken"]


def test_explain_names_an_exception(dutch):
    explanation = dutch.explain("Waterstaatsingenieur")
    assert explanation.exception == "wa-ter-staats-in-ge-ni-eur"
    assert explanation.values[10] % 2 == 1
    assert "overrules the patterns" in str(explanation)


def test_immutable_and_picklable(dutch):
    for thing in (dutch, dutch.breaks("afbreken")[0], liang.read_patterns(DUTCH_TEX)):
        with pytest.raises(AttributeError):
            thing.left = 5
    copy = pickle.loads(pickle.dumps(liang.load("nl", left=3, exceptions=["woo-rden"])))
    assert copy.hyphenate("afbreken woorden", "-") == "afbre-ken woo-rden"
    assert pickle.loads(pickle.dumps(dutch.breaks("afbreken"))) == dutch.breaks("afbreken")


def test_hyphenating_imports_neither_numpy_nor_the_trainer():
    script = (
        "import sys; from liang.cli import group;"
        "group(['hyphenate', '-p', 'nl'], standalone_mode=False);"
        "print([name for name in ('numpy', 'patgen') if name in sys.modules])"
    )
    result = subprocess.run([sys.executable, "-c", script], input=b"a/b ", capture_output=True)
    assert result.stdout == b"a/b []\n"


@pytest.mark.parametrize("mark", ["\u2010", "\u2011", "–", "‧", "\xad"])
def test_an_exception_with_what_a_word_processor_makes_of_hyphens(mark):
    assert liang.load("nl", exceptions=[f"afb{mark}reken"]).show("afbreken") == "afb-reken"


@pytest.mark.parametrize("mark", "·•¦|*")
def test_an_exception_with_another_mark_is_refused(mark):
    with pytest.raises(liang.LiangError, match=r"line 2: .*only - marks a break"):
        liang.load("ca", exceptions=["COL·LE-GI", f"afb{mark}reken"])


def test_only_the_table_of_commands_names_the_trainer():
    """import-linter cannot see a module's name in a string."""
    sources = Path(liang.__file__).parent.rglob("*.py")
    assert [p.name for p in sources if '"patgen.' in p.read_text("utf-8")] == ["commands.py"]


@pytest.mark.parametrize("name", ["hyphenate", "hyphenate_html", "hyphenate_markdown", "wrap"])
def test_an_option_that_a_call_lacks_is_refused(name):
    call = getattr(liang.load("nl"), name)
    with pytest.raises(TypeError, match="unexpected keyword argument 'min_lenght'"):
        call("woorden", min_lenght=3)
    if "_" not in name:
        with pytest.raises(TypeError, match="unexpected keyword argument 'skip'"):
            call("woorden", skip="h1")
