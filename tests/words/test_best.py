import liang
from liang.model.breaks import EXCEPTION_LEVEL, Cut
from liang.model.patterns import PatternData, Weights, pattern_set
from liang.words.best import best_break

WEIGHTED = pattern_set(
    PatternData(("b", "c", "d"), weights=Weights.of([2, 0, 9, 0, 4, 0], -1, 2.0))
)


def test_the_most_confident_break_wins(engine):
    hyphenator = liang.load(WEIGHTED)
    assert hyphenator.positions("aabacada") == [2, 4, 6]
    assert hyphenator.best("aabacada") == hyphenator.breaks("aabacada")[1]
    assert hyphenator.best("aadabaca").position == 6
    assert hyphenator.best("aadababa").position == 2


def test_no_break_under_the_threshold_is_offered(engine):
    assert liang.load(WEIGHTED).best("aaba").position == 2
    assert liang.load(WEIGHTED, threshold=0.9).best("aaba") is None


def test_ordinary_patterns_give_their_last_break_whatever_its_level(engine):
    hyphenator = liang.load(liang.PatternSet(["1b", "5c", "3d"]))
    for word in ("aabacada", "aacadaba", "aadabaca"):
        assert hyphenator.best(word) == liang.Break(6, word[:6], word[6:])
    assert hyphenator.best("aaaa") is None
    assert hyphenator.best("") is None


def test_an_exception_comes_before_any_confidence():
    best = liang.load(WEIGHTED, exceptions=["ta-ble"]).best("table/aacaa")
    assert (best.before, best.confidence) == ("ta", None)


def test_a_rule_comes_after_a_confidence():
    cuts = [Cut(2, 0, 0.6), Cut(4)]
    assert best_break("abcdef", cuts).position == 2
    assert best_break("abcdef", [Cut(1, EXCEPTION_LEVEL), *cuts]).position == 1
