import pickle
import random
import re
import subprocess
import sys
from ctypes.util import find_library

import pyphen as real
import pytest
from references import dictionary_words, program, require

import liang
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


def rendered(page, folder):
    require(find_library("pangoft2-1.0"), "Pango")
    subprocess.run([sys.executable, "-c", RENDER, page, folder / "page.pdf"], check=True)
    command = [program("pdftotext"), "-raw", folder / "page.pdf", "-"]
    return subprocess.check_output(command, text=True).split()


def test_a_learned_tag_works_through_weasyprint(tmp_path):
    page = '<p lang=en-x-weighted style="width: 7ch; font: 20px monospace; hyphens: auto">timestamp'
    assert rendered(page, tmp_path) == ["time‐", "stamp"]


def test_weasyprint_hyphenates_a_dutch_page(tmp_path):
    text = (
        "Mijn omaatje wil de voorbereidingswerkzaamheden voor kindercarnavalsoptochten beëindigen."
    )
    page = f'<p lang=nl style="width: 9ch; font: 20px monospace; hyphens: auto">{text}'
    lines = rendered(page, tmp_path)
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


THEIR_FILES = sorted({path for path in real.LANGUAGES.values() if "_de_" not in path.name})


def made_up_words(theirs, count):
    """Of the dictionary's own patterns, so that many of them match."""
    rng, keys = random.Random(0), [key.strip(".") for key in theirs.hd.patterns]
    words = ["".join(rng.choices(keys, k=rng.randint(1, 4))) for _ in range(count)]
    return [rng.choice([word, word, word.title(), word.upper()]) for word in words]


@pytest.mark.parametrize("path", THEIR_FILES, ids=lambda path: path.stem)
def test_every_dictionary_of_pyphen_gives_its_breaks(path):
    theirs, ours = (module.Pyphen(filename=path, cache=False) for module in (real, pyphen))
    for word in made_up_words(theirs, 2000):
        assert ours.positions(word) == theirs.positions(word), word
        assert list(ours.iterate(word)) == list(theirs.iterate(word)), word
        assert ours.inserted(word) == theirs.inserted(word), word


@pytest.mark.parametrize("tag", ["cs", "hu", "ro"])
def test_a_language_that_is_not_bundled_has_pyphens_breaks(engine, tag):
    theirs, ours, by_tag = real.Pyphen(lang=tag), pyphen.Pyphen(lang=tag), liang.load(tag)
    for word in filter(str.isalpha, made_up_words(theirs, 300)):
        assert ours.inserted(word) == theirs.inserted(word)
        assert [each.position for each in by_tag.breaks(word)] == theirs.positions(word), word


def test_german_has_both_its_levels():
    path = real.LANGUAGES["de_DE"]
    assert real.Pyphen(filename=path).inserted("Fortschritt") == "Fort-s-chritt"
    assert pyphen.Pyphen(filename=path).inserted("Fortschritt") == "Fort-schritt"


@pytest.mark.parametrize("lang", ["cs", "en-x-weighted"])
@pytest.mark.parametrize("cache", [True, False])
def test_it_can_be_pickled(lang, cache):
    ours = pyphen.Pyphen(lang=lang, left=3, cache=cache)
    assert pickle.loads(pickle.dumps(ours)).inserted("republika") == ours.inserted("republika")


def test_a_position_takes_data():
    first = pyphen.DataInt(3, ("ff=f", -1, 2))
    assert (first, pyphen.DataInt(4, reference=first).data) == (3, ("ff=f", -1, 2))
    assert pickle.loads(pickle.dumps(first)).data == first.data
