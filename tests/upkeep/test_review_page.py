"""The review page, in the real browser."""

import re
import subprocess
from importlib import import_module, util

import pytest
from references import DUTCH_TEX, ROOT, npm_package, outside, program, require, run_liang
from test_reviews import WEIGHTED, WITH_JOINTS, WITHOUT_JOINTS, joints_of

import liang
import patgen
from patgen.wordlist.vocabulary import Vocabulary

pytestmark = pytest.mark.long_outside_c

COUNTS = "meetreeks 400\nstaatsingrijpen 200\ntafel 100\nteh 50\nwoorden 150\nBeëindigen 100\n"
FLAGS = ["--no-first-run"] + [
    f"--disable-{name}"
    for name in ("gpu", "quic", "background-networking", "component-update", "sync")
]
PHONE = {"viewport": {"width": 320, "height": 640}, "is_mobile": True, "has_touch": True}


@pytest.fixture(scope="module")
def browser():
    require(util.find_spec("playwright"), "the Python package playwright")
    path = program("chromium")
    with import_module("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS, env=outside())


@pytest.fixture
def visit(browser):
    """Opens a file in a new profile. No page may fail, or ask for anything but itself."""
    contexts, faults, requests, pages = [], [], [], set()

    def open_page(path, script=None, **options):
        contexts.append(context := browser.new_context(**options))
        context.on("request", lambda request: requests.append(request.url))
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda message: faults.append(message.text))  # such as a refusal
        if script:
            context.add_init_script(script)
        pages.add(path.as_uri())
        page = context.new_page()
        page.goto(path.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults and set(requests) == pages


@pytest.fixture
def dutch(tmp_path):
    patgen.propose(COUNTS, [DUTCH_TEX, "de"], tmp_path / "review.html")
    return tmp_path / "review.html"


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def find(page, word):
    press(page, "/")
    page.keyboard.insert_text(word)
    press(page, "Enter")


def gap(page, number):
    return page.locator(f'#word [data-gap="{number}"]')


def shown(page):
    return page.locator("#listing [aria-current] .reading").inner_text()


def saved(page):
    with page.expect_download() as download:
        press(page, "Control+s")
    return download.value.path().read_text("utf-8")


def load(page, path):
    if page.locator("#dismiss").is_visible():
        page.click("#dismiss")
    with page.expect_file_chooser() as chooser:
        page.click("#load")
    chooser.value.set_files(path)
    page.wait_for_selector("#notice")
    return page.inner_text("#notice-text")


def test_from_clicks_and_keys_to_new_patterns(visit, write, tmp_path):
    write("words.txt", COUNTS)
    run_liang("propose", "words.txt", "-p", DUTCH_TEX, "-p", "de", "-o", "r.html", cwd=tmp_path)
    page = visit(tmp_path / "r.html")
    page.get_by_role("button", name="mee-treeks").click()
    gap(page, 3).click(click_count=2)  # a break, a joint, nothing
    gap(page, 4).click(click_count=2)
    page.get_by_role("button", name="Accept").first.click()
    find(page, "staatsingrijpen")
    press(page, "Home ArrowRight ArrowRight ArrowRight ArrowRight Backspace ArrowRight = Enter")
    for word, key in {"tafel": "Enter", "teh": "x", "woorden": "s"}.items():
        find(page, word)
        press(page, key)

    page.reload()
    assert page.inner_text("#progress") == "4 of 6 words reviewed · 75.0\xa0% of running text"
    assert shown(page) == "Be-ëin-di-gen"
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(review := tmp_path / download.value.suggested_filename)
    heading, *lines = review.read_text("utf-8").splitlines()
    assert heading == WITH_JOINTS and sorted(lines) == [
        "# no word: teh",
        "meetreeks;meet=reeks",
        "staatsingrijpen;staats=in~grij~pen",
        "tafel;ta~fel",
    ]

    result = run_liang("fix", review, "-p", DUTCH_TEX, "-o", tmp_path / "new.tex")
    assert result.returncode == 0 and "warning" not in result.stderr
    mended = liang.load(tmp_path / "new.tex")
    assert mended.show("meetreeksen") == "meet-reek-sen"
    assert mended.show("staatsingrijpen") == "staats-in-grij-pen"
    assert patgen.evaluate(review, DUTCH_TEX).correct_words == 1
    assert patgen.evaluate(review, mended).correct_words == 3
    assert not patgen.evaluate(review, patgen.train(review)).mistakes
    left = patgen.propose(COUNTS, "nl", tmp_path / "next.html", known=review)
    assert {each.word for each in left} == {"woorden", "beëindigen"}
    assert "0 of 2 words reviewed · 75.0" in visit(tmp_path / "next.html").inner_text("#progress")


def test_sureness_disputes_and_joints_on_a_phone(visit, write, tmp_path):
    source = write("a.wpat", WEIGHTED)
    patgen.propose(["water 9", "tafel 1"], [source, liang.PatternSet(["t1e"])], tmp_path / "a.html")
    page = visit(tmp_path / "a.html", **PHONE)
    label = "wa | ter: break, 55 percent for a break, the sources disagree"
    assert gap(page, 2).get_attribute("aria-label") == label and gap(page, 2).inner_text() == "55"
    assert page.locator("#readings td").all_inner_texts() == ["wa-ter", "wat-er"]
    page.locator("#readings button").last.tap()
    assert shown(page) == "wat-er"
    press(page, "1")
    assert shown(page) == "wa-ter"
    page.tap("#accept")
    assert shown(page) == "ta=fel" and page.inner_text("#arrival") == "tafel: ta, joint, fel"
    gap(page, 2).tap()
    gap(page, 2).tap()
    mended = patgen.fix(saved(page).splitlines(), source).patterns
    assert joints_of(mended, "tafel") == [] and liang.load(mended).show("tafel") == "ta-fel"


def test_undo_search_and_filters(visit, dutch):
    page = visit(dutch)
    first = shown(page)
    press(page, "Home Space Enter x s")
    page.select_option("#filter", "reviewed")
    assert page.locator("#listing .badge").all_inner_texts() == ["✓ corrected", "no word"]
    page.fill("#search", "zzz")
    assert page.is_visible("#nothing")
    page.focus("#search")
    press(page, "Enter Enter Space x u u u Control+z")
    assert shown(page) == first and page.inner_text("#progress").startswith("0 of 6")
    press(page, "Control+s")
    assert "nothing to save" in page.inner_text("#status")
    find(page, "BEEIN-di")
    assert page.locator("#listing .reading").all_inner_texts() == ["Be-ëin-di-gen"]
    press(page, "Escape")
    for _ in range(3):  # a key that is held down judges one word
        page.keyboard.down("Enter")
    assert page.inner_text("#progress").startswith("1 of 6")


def test_tab_reaches_every_control(visit, dutch):
    page, reached = visit(dutch), set()
    for key in ["Tab"] * 12 + ["Shift+Tab"] * 14:
        press(page, key)
        reached.add(page.evaluate("document.activeElement.id || document.activeElement.tagName"))
    assert reached >= {
        "load",
        "save",
        "accept",
        "skip",
        "reject",
        "undo",
        "search",
        "filter",
        "later",
    }
    page.focus("#skip")
    press(page, "Enter")
    assert page.inner_text("#status").startswith("Skipped")


def test_a_saved_list_is_loaded_to_go_on(visit, dutch, write):
    page = visit(dutch)
    find(page, "tafel")
    press(page, "Enter")
    lines = [
        WITH_JOINTS,
        "tafel;taf~el",
        "beëindigen;be~ëindigen",
        "elders;el=ders",
        "# no word: teh",
    ]
    text = "".join(f"{line}\n" for line in lines)
    sheet = "".join('"' + line.replace(";", '","') + '",\r\n' for line in lines)
    for content, encoding in [(sheet, "utf-16"), (text, "cp1252"), (text, "utf-8-sig")]:
        notice = load(page, write("a.txt", content, encoding))
        assert "Loaded 4 words" in notice and "replaced 1 answer of yours: tafel" in notice
        assert sorted(saved(page).splitlines()) == sorted(lines)
        press(page, "u")
        assert saved(page) == f"{WITHOUT_JOINTS}\ntafel;ta~fel\n"
    notice = load(page, write("b.txt", "woor-den\nmeet-reeks\n<img src=x>\nwoo-rden\n"))
    assert "line 3: “<img src=x>”" in notice and "another answer on line 1" in notice
    notice = load(page, write("cut.txt", f"{WITH_JOINTS}\ntafel;ta~fel\nbeëindigen"))
    assert "line 3: “beëindigen”: it has no hyphenation" in notice
    for content, cause in [
        (COUNTS.replace(" ", ","), "no break marks"),
        (b"PK\0\0\0\0", "not plain"),
    ]:
        assert re.search(f"c.txt was not loaded: .*{cause}", load(page, write("c.txt", content)))
    assert page.inner_text("#progress").startswith("3 of 6")


def test_a_list_without_joints_leaves_them_as_they_are(visit, write, tmp_path):
    patgen.propose(["tafel"], [write("a.wpat", WEIGHTED)], tmp_path / "a.html")
    page = visit(tmp_path / "a.html")
    load(page, write("a.txt", "ta-fel"))
    assert saved(page) == f"{WITH_JOINTS}\ntafel;ta=fel\n"


def test_two_tabs_lose_nothing(visit, dutch):
    one = visit(dutch)
    other = one.context.new_page()
    other.goto(dutch.as_uri())
    press(one, "Enter")
    press(other, "ArrowDown x")
    one.wait_for_selector("#progress:has-text('2 of 6')")
    assert len(saved(one).splitlines()) == 3


def test_a_browser_that_stores_nothing_says_so(visit, dutch):
    page = visit(dutch, "Storage.prototype.setItem = () => { throw new Error('full'); }")
    press(page, "Enter")
    assert page.is_visible("#unstored") and len(saved(page).splitlines()) == 2


def test_marks_and_other_scripts(visit, tmp_path):
    words = ["שָׁלוֹם", "مدرسة", "हिन्दी", "ẹ́kọ́", "𐐨𐐩𐐪𐐫", "col·legi", "l'eau"]
    patgen.propose(words, liang.PatternSet(["1b"]), tmp_path / "a.html")
    page, letters = visit(tmp_path / "a.html"), {}
    for word in words:
        find(page, word)
        letters[word] = page.locator(".letter").all_text_contents()
        press(page, "Home" + " ArrowLeft" * (word == "مدرسة") + " -")
        first, last = (page.locator(".letter").nth(at).bounding_box()["x"] for at in (0, -1))
        assert (first > last) == (word in words[:2])
    assert len(letters[words[0]]) == 4 and letters["ẹ́kọ́"] == ["ẹ́", "k", "ọ́"]
    assert letters["مدرسة"] == ["م\u200d", "\u200dد", "ر", "س\u200d", "\u200dة"]
    entries = {e.word: e.breaks for e in patgen.read_wordlist(saved(page).splitlines())}
    assert [entries[word] for word in words] == [(3,), (2,), (2,), (2,), (1,), (1,), (1,)]


def test_a_word_is_always_text(visit, write, tmp_path):
    words = ["</script><b>x</b>", "<!<img>", "$scripts&amp;", "__proto__", 'a"\\b']
    source = write("<i>$a.tex", "\\patterns{1b}")
    patgen.propose(Vocabulary(words, "</title><u>.txt"), [source], tmp_path / "a.html")
    page = visit(tmp_path / "a.html")
    press(page, "Enter " * len(words))
    page.reload()
    listed = page.locator("#listing .reading").all_inner_texts()
    assert {each.replace("-", "") for each in listed} == set(words)
    assert (
        page.inner_text("#readings th") == "<i>$a.tex" and not page.locator("b, i, u, img").count()
    )
    assert page.inner_text("#progress") == "5 of 5 words reviewed"


def test_a_long_list_draws_few_rows(visit, tmp_path):
    words = [f"{a}{b}{c}en" for a in "bdfgklmnprst" for b in "aeiou" for c in "klmnp"]
    order = patgen.propose(words, "nl", tmp_path / "a.html")
    page = visit(tmp_path / "a.html")
    page.click("#later")
    assert page.inner_text("#range") == "51–100 of 300" and shown(page) == order[50].entry
    press(page, "ArrowUp")
    assert page.locator("#listing li").count() == 50 and shown(page) == order[49].entry


@pytest.mark.parametrize("options", [{}, {"color_scheme": "dark", **PHONE}], ids=["desk", "phone"])
def test_axe_finds_nothing(visit, write, tmp_path, options):
    words = COUNTS + "arbeidsongeschiktheidsverzekeringsmaatschappij 9000\nمدرسة 5"
    patgen.propose(words, ["nl", write("a.wpat", WEIGHTED)], tmp_path / "a.html")
    page = visit(tmp_path / "a.html", **options)
    load(page, write("a.txt", f"{WITH_JOINTS}\nmeetreeks;meet=reeks\n# no word: teh"))
    press(page, "Home = ArrowDown s ArrowUp ArrowUp")
    page.click("summary")
    page.evaluate((npm_package("axe-core") / "axe.min.js").read_text("utf-8"))
    run = "axe.run({rules: {'target-size': {enabled: true}}})"
    for sought in ("", "arbeids", "zzz"):
        page.fill("#search", sought)
        result = page.evaluate(run)
        found = [(each["id"], each["nodes"][0]["html"]) for each in result["violations"]]
        assert not found and len(result["passes"]) > 20
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def test_the_scripts_are_linted():
    eslint = npm_package("eslint") / "bin" / "eslint.js"
    command = [program("node"), eslint, "-c", "tests/eslint.config.mjs", "patgen/upkeep/review"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, env=outside())
    assert result.returncode == 0 and not result.stdout, result.stdout + result.stderr
