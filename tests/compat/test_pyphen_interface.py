import pickle
import random
import re
import subprocess
import sys
from ctypes.util import find_library
from importlib.util import find_spec

import pyphen as real
import pytest
from references import SHARED, dictionary_words, program, require, shared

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
{before}
import weasyprint
{after}
assert weasyprint.text.line_break.pyphen is pyphen
weasyprint.HTML(string=sys.argv[1]).write_pdf(sys.argv[2])
"""


def rendered(page, folder, before='sys.modules["pyphen"] = pyphen', after=""):
    require(find_library("pangoft2-1.0"), "Pango")
    return words_in_pdf(RENDER.format(before=before, after=after), page, folder)


def words_in_pdf(script, page, folder):
    subprocess.run([sys.executable, "-c", script, page, folder / "page.pdf"], check=True)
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
        # The tag adds the language's rule that no piece lacks a vowel.
        assert {each.position for each in by_tag.breaks(word)} <= set(theirs.positions(word)), word
        if all(set(piece) & set("aeiou") for piece in theirs.inserted(word.lower()).split("-")):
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


@pytest.mark.long_outside_c
@pytest.mark.parametrize("when", ["before", "after"])
def test_installed_it_gives_weasyprint_learned_breaks(tmp_path, when):
    page = '<html lang=nl style="width: 7ch; font: 20px monospace; hyphens: auto">meetreeks'
    page += "<p lang=en>timestamp"
    steps = {"before": "", when: "pyphen.install(learned=True)"}
    assert rendered(page, tmp_path, **steps) == ["meet‐", "reeks", "time‐", "stamp"]


REPORT = """
import sys
sys.modules["pyphen"] = None  # as if it were not installed
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate
import liang.compat.pyphen
liang.compat.pyphen.install(learned=True)
style = ParagraphStyle("narrow", fontName="Courier", hyphenationLang="nl", rightIndent=394)
SimpleDocTemplate(sys.argv[2]).build([Paragraph(sys.argv[1], style)])
"""


@pytest.mark.long_outside_c
def test_installed_it_gives_reportlab_learned_breaks(tmp_path):
    require(find_spec("reportlab"), "the Python package reportlab")
    assert words_in_pdf(REPORT, "meetreeks", tmp_path) == ["meet-", "reeks"]


@pytest.fixture
def install(monkeypatch):
    """What it changes is put back."""
    monkeypatch.setitem(sys.modules, "pyphen", real)
    monkeypatch.setattr(pyphen, "_installed", pyphen._installed)
    monkeypatch.setattr(pyphen, "_USERS_OF_PYPHEN", ())
    return pyphen.install


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "meet-reeks woor-den"),
        ({"learned": False}, "mee-treeks woor-den"),
        ({"exceptions": ["me-etreeks"]}, "me-etreeks woor-den"),
        ({"min_length": 8}, "meet-reeks woorden"),
        ({"joints_only": True}, "meet-reeks woorden"),
    ],
)
def test_the_options_of_install(install, options, expected):
    install(**options)
    dutch = sys.modules["pyphen"].Pyphen(lang="nl_NL")
    for each in (dutch, pickle.loads(pickle.dumps(dutch))):
        assert " ".join(map(each.inserted, ["meetreeks", "woorden"])) == expected
        assert bool(each.positions("woorden")) == ("woor-den" in expected)


def test_install_reads_a_file_of_exceptions_and_names_a_bad_option(install, write):
    with pytest.raises(liang.LiangError, match=r"exceptions: .*missing.txt: cannot read it"):
        install(exceptions="missing.txt")
    with pytest.raises(liang.LiangError, match="min_length: it must be a whole number"):
        install(min_length="8")
    assert sys.modules["pyphen"] is real
    install(exceptions=write("words.txt", "me-etreeks"))
    assert pyphen.Pyphen(lang="nl").inserted("meetreeks") == "me-etreeks"


def test_install_leaves_british_english_and_a_programs_own_file(install, write, monkeypatch):
    british = pyphen.Pyphen(lang="en_GB").inserted("timestamp")
    install(learned=True)
    assert pyphen.Pyphen(lang="en").inserted("timestamp") == "time-stamp" != british
    for name in ("en-GB", "en-AU"):
        assert pyphen.Pyphen(lang=pyphen.language_fallback(name)).inserted("timestamp") == british
    monkeypatch.setitem(pyphen.LANGUAGES, "nl", write("mine.dic", "UTF-8\ne1e\n"))
    assert pyphen.Pyphen(lang="nl").inserted("meetreeks") == "me-etre-eks"


def test_joints_only_warns_once_of_a_language_that_cannot_tell_them(install):
    install(joints_only=True)
    with pytest.warns(liang.LiangWarning, match="'fr' cannot tell joints") as caught:
        assert [pyphen.Pyphen(lang="fr").positions("document") for _ in range(2)] == [[], []]
    assert len(caught) == 1


def missed_joints(module, lang, name):
    compounds = shared(f"compounds/{name}.joints").read_text("utf-8").split()
    if not module.language_fallback(lang):
        return set(compounds)
    positions = module.Pyphen(lang=lang).positions
    return {each for each in compounds if each.index("=") not in positions(each.replace("=", ""))}


COMPOUNDS = sorted(path.stem for path in SHARED.glob("compounds/*.joints")) or ["da"]


@pytest.mark.parametrize("name", COMPOUNDS)
def test_it_misses_no_more_joints_than_pyphen(name):
    lang = {"en": "en_US"}.get(name, name.partition("-")[0])
    assert len(missed_joints(pyphen, lang, name)) <= len(missed_joints(real, lang, name))


def test_in_british_english_pyphen_gains_a_joint_only_beside_a_wrong_break():
    """As in lo-g-book. Both have Wujastyk's and Toal's patterns."""
    ours, theirs = (missed_joints(module, "en_GB", "en") for module in (pyphen, real))
    assert ours >= theirs
    for compound in ours - theirs:
        joint = compound.index("=")
        positions = real.Pyphen(lang="en_GB").positions(compound.replace("=", ""))
        assert {joint - 1, joint + 1} & set(positions), compound


def test_a_language_that_is_learned_by_default_is_so_by_its_file_too():
    learned = liang.load("da", learned=True, left=2, right=2)
    assert pyphen.LANGUAGES["da_DK"] == pyphen.LANGUAGES["da_x_weighted"]
    for danish in (pyphen.Pyphen(lang="da_DK"), pyphen.Pyphen(pyphen.LANGUAGES["da"])):
        copy = pickle.loads(pickle.dumps(danish))
        assert copy.inserted("sommerhusområde") == learned.show("sommerhusområde")
