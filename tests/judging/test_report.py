import re

from references import DUTCH_TEX, SAMPLE_TEST, chromium, run_liang

import liang
import patgen


def test_a_respelled_break_is_good_where_the_list_has_it_and_never_bad():
    result = patgen.evaluate(patgen.read_wordlist(["be-ëin-di-gen", "ca-feetje"]), "nl")
    assert (result.good, result.bad, result.missed) == (4, 0, 0)


def test_the_page_has_each_part(write, tmp_path):
    lines = ["staats-in-grij-pen", "staats-in-ge-ni-eur", "af-bre-ken", "af-breek-al-go-rit-me"]
    write("nl.tex", DUTCH_TEX.read_bytes())
    sources = ["-p", "nl.tex", "-p", "nl-x-weighted", "-p", "classic:bestesplits"]
    words = write("words.txt", "\n".join(lines))
    run_liang("evaluate", words, *sources, "--report", "r.html", cwd=tmp_path)
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "<title>nl.tex: 2 bad, 1 missed</title>" in page
    assert page.count("<polyline") == 1
    assert "<td><code>1si</code></td> <td>2</td>" in page
    assert 'staat<b class="bad">.</b>s*in*grij*pen' in page
    assert not re.search(r"src=|href=|url\(|@import", page)


def test_users_text_stays_text(write):
    words = patgen.read_wordlist(write("<i>&.txt", "fo-to's\nab-cd\n"))
    page = patgen.html_report(words, {"<img src=x>$name": liang.PatternSet(["o1'"])})
    assert "<img" not in page and "<i>" not in page
    assert "&lt;img src=x&gt;$name" in page and "o1&#x27;" in page


def test_searching_in_chromium(write, tmp_path):
    words = patgen.read_wordlist(SAMPLE_TEST)
    wrong = [mistake.word for mistake in patgen.evaluate(words, "de").mistakes]
    typing = '<script>search.value = "Heid"; search.dispatchEvent(new Event("input"))</script>'
    dom = chromium(tmp_path, write("r.html", patgen.html_report(words, {"German": "de"}) + typing))
    shown = re.findall(r"<tr><td>\d+</td> <td>(\w+)</td>", dom.split('id="wrong"')[1])
    assert shown == [word for word in wrong if "heid" in word] != []
    assert f">{len(shown)} of {len(wrong)}</output>" in dom
