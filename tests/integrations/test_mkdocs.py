import re
import socket
import subprocess
import sys
import time
from urllib.request import ProxyHandler, build_opener

import pytest
from projects import (
    MATERIAL,
    MKDOCS_PAGES,
    OWN_THEME,
    SHY,
    files_in,
    mkdocs_project,
    package,
    run_module,
    shown,
    write_files,
)

pytestmark = pytest.mark.long_outside_c

ONE_PAGE = {"docs/index.md": "meetreeks timestamp wonderful *timestamp*"}


def build(folder, *arguments, status=0):
    return run_module("mkdocs", "build", *arguments, folder=folder, status=status)


def page(folder, name="index.html"):
    return shown((folder / "site" / name).read_text("utf-8"))


def without_date(content):
    return re.sub(rb"Build Date UTC.*", b"", content)


@pytest.mark.parametrize("theme", [OWN_THEME, MATERIAL], ids=["own", "material"])
def test_only_the_prose_of_a_site_changes(tmp_path, theme):
    package("material")
    for name, plugins in {"plain": "[search]", "marked": "[liang, search]"}.items():
        build(mkdocs_project(tmp_path / name, plugins, theme), "--strict")
    guide = page(tmp_path / "marked", "guide/index.html")
    assert " time·stamp shows" in guide
    assert '<span lang="nl">meet·reeks</span>' in guide
    whole = re.findall(
        r"(?s)<(title|h[1-6]|code|nav|head|div(?= class=.mermaid))\b(.*?)</\1>", guide
    )
    assert len(whole) > 6
    assert [part for part in whole if "·" in part[1]] == []
    plain, marked = (files_in(tmp_path / name / "site") for name in ("plain", "marked"))
    assert b"copy" in marked.pop("assets/liang.js")
    assert plain.keys() == marked.keys() >= {"sitemap.xml", "search/search_index.json"}
    for name, content in marked.items():
        if name.endswith(".html"):
            content, scripts = re.subn(
                rb'<script src="[./]*assets/liang.js"></script>', b"", content
            )
            assert scripts == 1
            ours, theirs = content.replace(SHY.encode(), b""), plain[name]
            assert without_date(ours).split() == without_date(theirs).split(), name
        else:
            assert content == plain[name], name


FEED = """
pages = []
def on_post_page(output, page, config):
    pages.append(page)
def on_post_build(config):
    open("feed.txt", "w", encoding="utf-8").write("".join(page.content for page in pages))
"""


def test_a_blog_has_marked_excerpts_and_a_feed_has_clean_content(tmp_path):
    package("material")
    post = "---\ndate: 2024-01-01\n---\n# News\n\nA timestamp.\n\n<!-- more -->\n\nThe rest."
    pages = {**ONE_PAGE, "docs/blog/posts/news.md": post, "feed.py": FEED}
    build(mkdocs_project(tmp_path, "[liang, blog]\nhooks: [feed.py]", MATERIAL, pages))
    assert "A time·stamp." in page(tmp_path, "blog/index.html")
    assert "A time·stamp." in page(tmp_path, "blog/2024/01/01/news/index.html")
    feed = (tmp_path / "feed.txt").read_text("utf-8")
    assert "A timestamp." in feed and SHY not in feed


@pytest.mark.parametrize(
    "theme", ["{name: mkdocs, locale: nl}", "{name: material, font: false, language: nl}"]
)
def test_the_language_is_the_themes(tmp_path, theme):
    package("material")
    package("babel")
    build(mkdocs_project(tmp_path, "[liang]", theme, ONE_PAGE))
    assert "<p>meet·reeks " in page(tmp_path)


def test_options_and_paths_from_the_settings_file(tmp_path):
    plugins = "[liang: {exceptions: words.txt, min_length: 9, skip: [em], script: false}]"
    pages = {"docs/index.md": "timestamp website *timestamp*", "words.txt": "ti-mestamp"}
    mkdocs_project(tmp_path / "project", plugins, pages=pages)
    build(tmp_path, "--config-file", "project/mkdocs.yml")
    assert "<p>ti·mestamp website <em>timestamp</em>" in page(tmp_path / "project")
    assert "liang.js" not in page(tmp_path / "project")
    assert not (tmp_path / "project" / "site" / "assets").exists()


def test_a_language_without_patterns_gives_one_warning(tmp_path):
    package("material")
    theme = "{name: material, font: false, language: ja}"
    log = build(mkdocs_project(tmp_path, "[liang]", theme))
    assert len(re.findall("WARNING.*liang: there are no patterns for the language 'ja'", log)) == 1
    assert "Every timestamp" in page(tmp_path, "guide/index.html")
    assert "meet·reeks" in page(tmp_path, "guide/index.html")


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("min_length: long", "Plugin 'liang' option 'min_length': it must be a whole number"),
        ("exceptions: words.txt", r"Plugin 'liang' option 'exceptions': .*words.txt, line 2: "),
    ],
)
def test_a_bad_option_stops_the_build(tmp_path, option, message):
    pages = {**ONE_PAGE, "words.txt": "time-stamp\nti}me\n"}
    log = build(mkdocs_project(tmp_path, f"[liang: {{{option}}}]", pages=pages), status=1)
    assert re.search(message, log) and "Traceback" not in log


def served(url, sign):
    """The page, once it has the sign."""
    for _ in range(600):
        try:
            with build_opener(ProxyHandler({})).open(url) as response:
                if sign in (text := shown(response.read().decode())):
                    return text
        except OSError:
            pass
        time.sleep(0.1)
    pytest.fail(f"{url} never showed {sign}")


def test_serving_and_dirty_builds_give_the_same_pages(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    pages = {**MKDOCS_PAGES, "words.txt": "won-derful"}
    plugins = "[search, liang: {exceptions: words.txt}]"
    build(mkdocs_project(tmp_path, plugins, pages=pages, url=f"http://{address}/"))
    built = page(tmp_path, "guide/index.html")
    write_files(tmp_path, MKDOCS_PAGES)
    (tmp_path / "site" / "guide" / "index.html").unlink()
    build(tmp_path, "--dirty")
    assert page(tmp_path, "guide/index.html") == built
    command = [sys.executable, "-m", "mkdocs", "serve", "--livereload", "-q", "-a", address]
    with subprocess.Popen(command, cwd=tmp_path) as server:
        try:
            live = served(f"http://{address}/guide/", "won·derful")
            assert re.sub(r"(?s)<script>\s*var livereload.*?</script>", "", live) == built
            for words in ("wonder-ful", "wo-nderful"):
                write_files(tmp_path, {"words.txt": words})
                live = served(f"http://{address}/guide/", words.replace("-", "·"))
            assert live.count("liang.js") == 1
        finally:
            server.terminate()
