"""What a reader of a built site meets: lines, search and the clipboard."""

import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

import pytest
from projects import (
    MATERIAL,
    PARAGRAPH,
    SHY,
    build_sphinx,
    mkdocs_project,
    package,
    run_module,
    sphinx_project,
)
from references import ROOT, npm_package, outside, program

pytestmark = pytest.mark.long_outside_c

FLAGS = """
    --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync
"""


class Site(NamedTuple):
    guide: str
    prose: str
    option: str
    highlighted: str


SITES = {
    "material": Site("material/site/guide/", "#prose", "#option", "mark[data-md-highlight]"),
    "sphinx": Site("sphinx/site/guide.html", ".prose", ".option dd p", "span.highlighted"),
}


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    package("material")
    folder = tmp_path_factory.mktemp("sites")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        url = f"http://127.0.0.1:{server.server_port}/"
        material = folder / "material"
        mkdocs_project(material, "[search, liang]", MATERIAL, url=f"{url}material/site/")
        run_module("mkdocs", "build", folder=material)
        build_sphinx(sphinx_project(folder / "sphinx"))
        threading.Thread(target=server.serve_forever).start()
        yield url
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    package("playwright")
    from playwright.sync_api import sync_playwright

    path = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS.split(), env=outside())


@pytest.fixture
def page(browser, address):
    permissions, errors = ["clipboard-read", "clipboard-write"], []
    with browser.new_context(base_url=address, permissions=permissions) as context:
        context.on("weberror", lambda error: errors.append(error.error))
        yield context.new_page()
    assert errors == []


LINES = """paragraph => {
    paragraph.style.cssText = "width: 7.5ch; font: 20px monospace; hyphens: manual";
    const text = paragraph.firstChild, range = new Range(), lines = new Map();
    for (let at = 0; at < text.length; at++) {
        range.setStart(text, at);
        range.setEnd(text, at + 1);
        const boxes = [...range.getClientRects()];
        const top = (" \\u00ad".includes(text.data[at]) ? boxes[0] : boxes.at(-1)).top;
        lines.set(top, (lines.get(top) ?? "") + text.data[at]);
    }
    return [...lines.values()];
}"""
CLIPBOARD = """async () => {
    const [item] = await navigator.clipboard.read();
    return Promise.all(["text/plain", "text/html"].map(async t => (await item.getType(t)).text()));
}"""


def copied(page, selector):
    page.locator(selector).select_text()
    page.keyboard.press("Control+C")
    return page.evaluate(CLIPBOARD)


def highlighted(page, site):
    """Those of the marked paragraph and of the heading, which has no marks."""
    places = (page.locator(f"{part} {site.highlighted}") for part in (site.prose, "h1"))
    found = []
    for place in places:
        place.first.wait_for()
        found += place.all_text_contents()
    return found


@pytest.mark.parametrize("site", SITES.values(), ids=SITES)
def test_a_narrow_column_breaks_at_our_marks(page, site):
    page.goto(site.guide)
    lines = page.locator(site.prose).evaluate(LINES)
    assert "".join(lines).replace(SHY, "") == PARAGRAPH
    assert len([line for line in lines if line.endswith(SHY)]) >= 4
    assert all(line.endswith((SHY, " ", ".")) for line in lines)
    assert max(len(line.replace(SHY, "").strip()) for line in lines) <= 7


@pytest.mark.parametrize("site", SITES.values(), ids=SITES)
def test_copied_text_is_clean_and_the_page_keeps_its_marks(page, site):
    page.goto(site.guide)
    before = page.locator(site.prose).text_content()
    assert SHY in before and SHY not in page.locator(site.option).text_content()
    text, html = copied(page, site.prose)
    assert text.strip() == PARAGRAPH and PARAGRAPH in html
    page.evaluate("new Promise(requestAnimationFrame)")
    assert page.locator(site.prose).text_content() == before
    assert page.evaluate("String(getSelection())").strip() == before
    text, _ = copied(page, site.option)
    assert text.startswith("Pass --timestamp-") and " --timestamp-zone " in text and SHY not in text
    assert SHY not in "".join(copied(page, "body"))


def test_part_of_a_word_and_a_signature_are_copied_clean(page):
    page.goto(SITES["sphinx"].guide)
    assert copied(page, ".option .sig-name")[0] == "--timestamp-format"
    page.locator(".prose").evaluate(
        """({firstChild: text}) => {
            const at = text.data.indexOf("time");
            getSelection().setBaseAndExtent(text, at + 2, text, at + 7);
        }"""
    )
    page.keyboard.press("Control+C")
    assert page.evaluate(CLIPBOARD)[0] == "mest"


def test_search_finds_and_highlights_a_marked_word_in_material(page):
    site = SITES["material"]
    page.goto("material/site/")
    page.evaluate("window.isFirstPage = true")
    page.get_by_role("textbox", name="Search").press_sequentially("timestamp")
    result = page.locator(".md-search-result__link", has_text="Every timestamp").first
    assert "timestamp" in result.locator("mark").all_text_contents()
    result.click()
    assert highlighted(page, site) == [f"time{SHY}stamp", "Timestamp"]
    assert page.evaluate("window.isFirstPage")  # so that was instant navigation
    page.reload()
    assert highlighted(page, site) == [f"time{SHY}stamp", "Timestamp"]
    assert copied(page, site.prose)[0].strip() == PARAGRAPH


def test_search_finds_and_highlights_a_marked_word_in_sphinx(page):
    site = SITES["sphinx"]
    page.goto("sphinx/site/search.html?q=wonderful")
    summary = page.locator("ul.search p.context")
    assert summary.locator(site.highlighted).text_content() == "wonderful"
    assert PARAGRAPH in summary.text_content()
    page.goto("sphinx/site/search.html?q=timestamp+wonderful")
    page.locator("ul.search a", has_text="Timestamp handling").first.click()
    found = [each.replace(SHY, "") for each in highlighted(page, site)]
    assert found == ["timestamp", "wonderful", "Timestamp"]
    page.get_by_text("Hide Search Matches").click()
    page.locator(site.highlighted).first.wait_for(state="detached")


LINT = """
const js = require("@eslint/js"), {browser} = require("globals"), {Linter} = require("eslint");
const settings = [js.configs.recommended, {languageOptions: {globals: browser}}];
const source = require("fs").readFileSync(process.argv[1], "utf8");
console.log(JSON.stringify(new Linter().verify(source, settings)));
"""


def test_the_script_passes_eslint():
    npm_package("eslint")
    command = [program("node"), "-e", LINT, ROOT / "liang" / "integrations" / "readers.js"]
    assert subprocess.check_output(command, cwd=ROOT / "tests", env=outside()).strip() == b"[]"


def test_the_readmes_picture_can_be_made(tmp_path):
    package("playwright")
    program("chromium")
    command = [sys.executable, ROOT / "docs" / "draw_narrow_column.py", tmp_path / "picture.png"]
    subprocess.run(command, check=True, env=outside())
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")
