import re
import subprocess

import pytest
from references import (
    DUTCH_TEX,
    SAMPLE,
    dictionary_words,
    fetched,
    program,
    tex_showhyphens,
)

import liang
import patgen


def dutch_words(count):
    words = dictionary_words("dutch", count)
    return [word for word in words if re.fullmatch("[A-Za-zà-öø-ü]+", word)]


def test_dutch_breaks_as_in_tex(engine, tmp_path):
    exceptions = [word.replace("-", "") for word in liang.read_patterns(DUTCH_TEX).exceptions]
    words = ["afbreken", "staatsingenieur", "beëindigen", *exceptions, *dutch_words(22_000)]
    assert len(words) > 20_000
    assert list(map(liang.load(DUTCH_TEX).show, words)) == tex_showhyphens(
        tmp_path, DUTCH_TEX, words
    )


def test_trained_patterns_load_in_tex_and_break_alike(tmp_path):
    trained = patgen.train(patgen.read_wordlist(SAMPLE), "sojka", left=1, right=3)
    liang.write_patterns(trained.replace(exceptions=["a-fbre-ken"]), tmp_path / "trained.tex")
    words = ["afbreken", *dutch_words(3000)]
    ours = list(map(liang.load(tmp_path / "trained.tex").show, words))
    assert ours == tex_showhyphens(tmp_path, "trained", words, left=1, right=3)


@pytest.mark.parametrize("tex", ["xetex", "luatex"])
def test_any_alphabet_loads_in_a_bare_unicode_tex(tmp_path, tex):
    words = patgen.read_wordlist(["fo-to's", "l'ami-tié", "сло-во", "λέ-ξη", "भा-षा", "ka'a-ba"])
    trained = patgen.train(words, ["3 3 1 1 1"]).replace(exceptions=["déjà-vu"])
    liang.write_patterns(trained, tmp_path / "trained.tex")
    job = r"\catcode`\{=1 \catcode`\}=2 \input trained \end"
    command = [program(tex), "-ini", "-interaction=nonstopmode", "-halt-on-error", job]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
    assert "trained.tex" in result.stdout


def test_the_dutch_patterns_score_on_the_test_words(engine):
    patterns = liang.read_patterns(DUTCH_TEX).replace(exceptions=())
    result = patgen.evaluate(patgen.read_wordlist(fetched("nl.test")), patterns)
    assert (result.good, result.bad, result.missed) == (56_984, 399, 209)
