"""The examples in the README and the manual run, and print what they show."""

import doctest
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from references import ROOT, outside

import liang
import patgen

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "(?:pycon|console)")], ids=lambda p: p.name
)
def test_examples(page, tmp_path, monkeypatch):
    for folder in ("wordlists", "patterns"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            result = subprocess.run(
                ["bash", "-o", "pipefail", "-c", command], capture_output=True, text=True
            )
            assert result.returncode == 0, f"{command}\n{result.stderr}"
            assert not shown or result.stdout == shown, command
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner().run(session).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"(?ms)^```.*?^```", "", page.read_text("utf-8"))
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        text = (page.parent / target if target else page).read_text("utf-8", "replace")
        headings = [
            re.sub(r"[^\w -]", "", h).lower().replace(" ", "-")
            for h in re.findall("^#+ (.*)", text, re.MULTILINE)
        ]
        assert not anchor or anchor in headings, f"{target}#{anchor}"


def test_the_site_builds_strictly_with_our_plug_in_and_the_docstrings(tmp_path):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--quiet", "-d", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, env=outside())
    assert "pat\xadterns" in (tmp_path / "index.html").read_text("utf-8")
    reference = (tmp_path / "docstrings" / "index.html").read_text("utf-8")
    for package in (liang, patgen):
        assert not [n for n in package.__all__ if f'id="{package.__name__}.{n}"' not in reference]


def test_the_picture_of_a_word_is_current(tmp_path):
    subprocess.run([sys.executable, ROOT / "docs" / "draw_word.py", tmp_path / "x.svg"], check=True)
    assert (tmp_path / "x.svg").read_text() == (ROOT / "docs" / "word.svg").read_text()


def test_the_library_page_has_every_public_name_and_argument():
    page = (ROOT / "docs" / "library.md").read_text("utf-8")
    public = {
        name: getattr(package, name) for package in (liang, patgen) for name in package.__all__
    }
    public |= {name: value for name, value in vars(liang.Hyphenator).items() if name[0] != "_"}
    for name, value in public.items():
        assert re.search(rf"`{name}\b", page), name
        written = re.search(rf"`{name}\(([^`.]*(?:\.\d[^`.]*)*)\)`", page)
        if written and inspect.isfunction(value) and not name.startswith("hyphenate"):
            arguments = [
                argument for argument in inspect.signature(value).parameters if argument != "self"
            ]
            assert re.findall(r"(?:^|, )(\w+)", written[1]) == arguments, name
