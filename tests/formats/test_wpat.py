import math
import re
import subprocess
import sys
from unicodedata import normalize

import pytest
from references import ROOT

import liang
from liang.model.patterns import PatternData, Weights, data_of, pattern_set

FROZEN = ROOT / "tests" / "data" / "version-1.wpat"
WITH_CURVE = FROZEN.with_name("version-2.wpat")
TEXT = FROZEN.read_text("utf-8")


def weighted(patterns, values, bias):
    return pattern_set(PatternData(tuple(patterns), weights=Weights.of(values, bias, 1.0)))


def test_the_frozen_version_1_file_opens_whole():
    patterns = liang.read_patterns(FROZEN)
    assert (patterns.left, patterns.right) == (1, 3)
    assert (data_of(patterns).weights.bias, data_of(patterns).weights.scale) == (-10, 2.5)
    assert patterns.exceptions == ("ta-ble", "oma{-}{}{a}tje")
    assert patterns.notice == (
        "Frozen: every later liang must read this file as it is.\n\n"
        "    An indented line of the notice, with ünïcödé."
    )
    assert data_of(patterns).weights.table(patterns.patterns) == {
        "na": [15, 0, 0],
        ".ban": [0, 0, 0, -100_000, 100_000],
        "a-b'": [7, 0, 3, 0, -2],
        "ë": [20, 0],
        "λο": [30, 0, 0],
        "nana.": [0, 0, 0, 0, -5, 0],
        "end": [0, 0, 0, 0],
    }


def test_the_frozen_file_keeps_its_meaning(engine):
    hyphenator = liang.load(FROZEN)
    words = ["cananas", "bananas", "table", "Φιλος"]
    assert list(map(hyphenator.show, words)) == ["ca-na-nas", "ban-a-nas", "ta-ble", "Φι-λος"]
    assert hyphenator.breaks("cananas")[0].confidence == pytest.approx(0.880797)  # logistic(2)


def test_the_frozen_version_2_file_keeps_its_meaning(engine):
    breaks = liang.load(WITH_CURVE, threshold=1e-9).breaks("aabcdfaa")
    log_odds = [math.log(found.confidence / (1 - found.confidence)) for found in breaks]
    assert log_odds == pytest.approx([-3, 1, 13, -12, -6])
    for threshold, positions in [(0.04, [2, 3, 4]), (0.05, [3, 4]), (0.73, [3, 4]), (0.74, [4])]:
        assert liang.load(WITH_CURVE, threshold=threshold).positions("aabcdfaa") == positions
    assert liang.load(WITH_CURVE).show("table") == "ta-ble"


@pytest.mark.parametrize(
    ("curve", "cause"),
    [
        ("", "'curve' and its numbers"),
        ("curve 0 0 1 nan", "'curve' and its numbers"),
        ("curve 0 0", "from 2 to 100 pairs"),
        ("curve 0 0 1 1 2", "from 2 to 100 pairs"),
        ("curve 0 0 1 0", "above the last"),
        ("curve 0 0 1 1e999 2 1e999", "above the last"),
    ],
)
def test_a_curve_must_rise(write, curve, cause):
    text = re.sub("curve .*", curve, WITH_CURVE.read_text())
    with pytest.raises(liang.LiangError, match=f"line {7 if curve else 8}: .*{cause}"):
        liang.read_patterns(write("x.wpat", text))


@pytest.mark.parametrize("frozen", [FROZEN, WITH_CURVE], ids=lambda path: path.name)
def test_what_is_written_reads_back_the_same(tmp_path, frozen):
    patterns = liang.read_patterns(frozen)
    liang.write_patterns(patterns, tmp_path / "copy.wpat")
    assert liang.read_patterns(tmp_path / "copy.wpat") == patterns


def test_a_file_may_have_no_patterns(tmp_path):
    patterns = weighted([], [], -1)
    liang.write_patterns(patterns, tmp_path / "empty.wpat")
    assert liang.read_patterns(tmp_path / "empty.wpat") == patterns


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", " \t\n\n"),
        "\n\n" + TEXT.rstrip(),
        TEXT.replace("left ", "LEFT\t ")
        .replace("15na", "15NA")
        .replace("liang-wpat", "Liang-WPAT"),
        normalize("NFD", TEXT),
    ],
    ids=["BOM", "UTF-16", "CRLF", "spaces", "no last line end", "capitals", "decomposed"],
)
def test_an_editor_does_no_harm(write, data):
    found, expected = liang.read_patterns(write("x.wpat", data)), liang.read_patterns(FROZEN)
    assert found.notice.startswith("Frozen")
    assert found.replace(notice="") == expected.replace(notice="")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("liang-wpat 1", "liang-wpat 4", 1, "version '4'.*Upgrade"),
        ("liang-wpat 1", "liang-wpat", 1, "must start with"),
        ("liang-wpat 1", r"\patterns{", 1, "must start with"),
        ("left 1", "left 0", 5, "from 1 to"),
        ("left 1", "left ١", 5, "whole number"),
        ("right 3\n", "", 6, "'right' and a number"),
        ("bias -10", "bias 1.5", 7, "whole number"),
        ("bias -10", "bias " + "9" * 5000, 7, "whole number"),
        *(
            ("scale 2.5", f"scale {s}", 8, "scale")
            for s in ("nan", "inf", "0", "-1", "1e999", "2,5")
        ),
        ("exceptions 2", "exceptions 3", 9, "announces 3 exceptions but has 2"),
        ("ta-ble", "ta*ble", 10, "only - marks"),
        ("ta-ble", "ta-ble ca-ble", 10, "more than one"),
        ("patterns 7", "patterns 8", 12, "announces 8 patterns but has 7"),
        ("patterns 7", "patterns 5", 12, "announces 5 patterns but has 7"),
        ("+20ë", "N+1a", 18, "same letters as the one on line 13"),
        ("+20ë", "+100001ë", 18, "beyond the limit"),
        ("+20ë", "-" + "9" * 5000 + "ë", 18, "beyond the limit"),
        ("+20ë", "ë" * 121, 18, "limit of 120 letters"),
        ("+20ë", "+20-3ë", 18, "two weights"),
        ("+20ë", "ë+20-3", 18, "two weights"),
        ("+20ë", "20ë", 18, "a sign and a whole number"),
        ("+20ë", "a-ë", 18, "a sign and a whole number"),
        ("+20ë", "+2.5ë", 18, "a sign and a whole number"),
        ("+20ë", "+20", 18, "no letters"),
        ("+20ë", "+20 ë", 18, "not a letter"),
        ("+20ë", "a.+20ë", 18, "edge"),
        ("end\nend\n", "end\nend\n" + TEXT, 23, "nothing may follow"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_named_with_its_line(write, old, new, line, cause):
    path = write("x.wpat", TEXT.replace(old, new))
    with pytest.raises(liang.LiangError, match=cause) as caught:
        liang.read_patterns(path)
    assert (caught.value.path, caught.value.line) == (str(path), line)


def test_a_file_cut_short_anywhere_is_refused(write):
    data = TEXT.rstrip().encode()
    for length in range(len(data)):
        with pytest.raises(liang.LiangError):
            liang.read_patterns(write("x.wpat", data[:length]), encoding="utf-8")
    with pytest.raises(liang.LiangError, match="cut short"):
        liang.read_patterns(write("x.wpat", TEXT.partition("+20")[0]))


@pytest.mark.parametrize(
    ("patterns", "name", "cause"),
    [
        (liang.PatternSet(["1ba"]), "x.wpat", "only weighted patterns"),
        (weighted(["a"], [1, 0], 0), "x.tex", "distilled"),
        (weighted(["a"], [10**6, 0], 0), "x.wpat", "limit"),
        (weighted(["a2"], [0, 1, 0], 0), "x.wpat", "without digits"),
    ],
)
def test_what_a_format_cannot_hold_is_not_written(tmp_path, patterns, name, cause):
    with pytest.raises(liang.LiangError, match=cause):
        liang.write_patterns(patterns, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_reading_needs_no_numpy():
    code = f"import liang, sys; liang.load({str(FROZEN)!r}).best('cananas'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "liang.formats.wpat" in modules
    assert "numpy" not in modules
