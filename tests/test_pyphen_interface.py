import re
import subprocess
import sys

import pyphen as real
import pytest
from references import dictionary_words, program

from liang.compat import pyphen


def calls(dictionary, word):
    positions = dictionary.positions(word)
    return (
        positions,
        [bool(position.data) for position in positions],
        list(dictionary.iterate(word)),
        list(dictionary(word)),
        dictionary.inserted(word),
        dictionary.inserted(word, hyphen="\xad"),
        [dictionary.wrap(word, width) for width in (2, 5, 9)],
        dictionary.wrap(word, 7, hyphen="--"),
    )


@pytest.mark.parametrize("minima", [{}, {"left": 4, "right": 3}])
def test_the_same_answers_as_pyphen_from_the_same_file(minima):
    path = real.LANGUAGES["nl_NL"]
    ours, theirs = (module.Pyphen(filename=str(path), **minima) for module in (pyphen, real))
    words = [word for word in dictionary_words("dutch", 1500) if word.isalpha()]
    assert [calls(ours, word) for word in words] == [calls(theirs, word) for word in words]


def test_changes_of_spelling_from_a_file(write):
    path = write("x.dic", "UTF-8\nc1k/k=k,1,2\n1te\n")
    for word in ("Zuckertüte", "ZUCKER"):
        assert calls(pyphen.Pyphen(path, cache=False), word) == calls(real.Pyphen(path), word)
    change, index, count = (position := pyphen.Pyphen(path).positions("zucker")[0]).data
    assert "zucker"[: position + index] + change + "zucker"[position + index + count :] == "zuk=ker"


def test_every_language_of_pyphens_is_there():
    assert set(real.LANGUAGES) <= set(pyphen.LANGUAGES)
    for name in ("nl_NL", "nl-BE", "en-Latn-US", "sr_Latn", "de_CH", "pt-br", "hu", "xx", ""):
        assert pyphen.language_fallback(name) == real.language_fallback(name)
    assert pyphen.Pyphen(lang="de").inserted("Fortschritt") == "Fort-schritt"
    assert pyphen.Pyphen(pyphen.LANGUAGES["sv"]).inserted("avstavning") == "av-stav-ning"
    with pytest.raises(KeyError):
        pyphen.Pyphen(lang="xx")


def test_minima_can_be_changed_later():
    dutch = pyphen.Pyphen(lang="nl")
    dutch.left = 3
    assert dutch.inserted("afbreken") == "afbre-ken"


RENDER = """
import sys
from liang.compat import pyphen
sys.modules["pyphen"] = pyphen
import weasyprint
assert weasyprint.text.line_break.pyphen is pyphen
weasyprint.HTML(string=sys.argv[1]).write_pdf(sys.argv[2])
"""


def test_weasyprint_hyphenates_a_dutch_page(tmp_path):
    text = (
        "Mijn omaatje wil de voorbereidingswerkzaamheden voor kindercarnavalsoptochten beëindigen."
    )
    page = f'<p lang=nl style="width: 9ch; font: 20px monospace; hyphens: auto">{text}'
    subprocess.run([sys.executable, "-c", RENDER, page, tmp_path / "page.pdf"], check=True)
    command = [program("pdftotext"), "-raw", tmp_path / "page.pdf", "-"]
    lines = subprocess.check_output(command, text=True).split()
    assert max(map(len, lines)) <= 9
    ours = pyphen.Pyphen(lang="nl").inserted(text, "‐ ")
    broken = [line for line in lines if line.endswith("‐")]
    assert len(broken) >= 6
    assert all(re.search("(‐ )?".join(line[:-1]) + "‐", ours) for line in broken)
    assert " ".join(lines).replace("‐ ", "") == text


def test_english_is_british_and_a_missing_file_is_not_found(tmp_path):
    assert real.LANGUAGES["en"] == real.LANGUAGES["en_GB"]
    assert pyphen.LANGUAGES["en"] == pyphen.LANGUAGES["en_GB"]
    for module in (real, pyphen):
        with pytest.raises(FileNotFoundError):
            module.Pyphen(filename=tmp_path / "missing.dic")
