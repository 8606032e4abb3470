"""Small real projects, and the tools that build them."""

import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from references import outside, require

SHY = "\xad"
PARAGRAPH = "Every timestamp shows the reader when somebody last saved this wonderful document."


def shown(text):
    """With each soft hyphen as a sign that can be seen."""
    return text.replace(SHY, "·")


def package(name):
    require(find_spec(name), f"the Python package {name}")


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, "utf-8")
    return folder


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def environment():
    """For a program that is not ours and that starts one of our commands."""
    return outside() | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


def run_module(name, *arguments, folder, status=0):
    """Gives all that it printed."""
    package(name)
    command = [sys.executable, "-m", name, *map(str, arguments)]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=200)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


MKDOCS_PAGES = {
    "docs/index.md": "# Welcome\n\nRead the [documentation](guide.md).\n",
    "docs/guide.md": f"""# Timestamp handling

{PARAGRAPH}
{{ #prose }}

## Another timestamp

Pass --timestamp-format or `--timestamp-zone` to it.
{{ #option }}

<span lang="nl">meetreeks</span> <span class="note">timestamp</span>

<div class="mermaid">graph timestamp</div>

```
timestamp = 1
```
""",
}
MKDOCS = """
site_name: Timestamp documentation
site_url: {url}
markdown_extensions: [attr_list, fenced_code]
theme: {theme}
plugins: {plugins}
"""
MATERIAL = "{name: material, font: false, features: [search.highlight, navigation.instant]}"
OWN_THEME = "{name: mkdocs, highlightjs: false}"


def mkdocs_project(folder, plugins, theme=OWN_THEME, pages=MKDOCS_PAGES, url="http://localhost/"):
    settings = MKDOCS.format(theme=theme, plugins=plugins, url=url)
    return write_files(folder, {"mkdocs.yml": settings, **pages})


SPHINX_PAGES = {
    "index.rst": "Welcome\n=======\n\n.. toctree::\n   :glob:\n\n   *\n",
    "guide.rst": f"""Timestamp handling
==================

.. rst-class:: prose

{PARAGRAPH}

.. option:: --timestamp-format <timestamp>

   Pass --timestamp-width or ``--timestamp-zone`` to it.

.. function:: timestamp(timestamp)

.. rst-class:: language-nl

meetreeks

.. math:: timestamp + 1

::

   timestamp = 1
""",
    "markdown.md": "# Timestamp in Markdown\n\nA timestamp, and `timestamp`.\n",
}
SPHINX = """
project, version, copyright = "Timestamps", "1", "nobody"
extensions = ["myst_parser", {extension}]
html_math_renderer, mathjax_path = "mathjax", "mathjax.js"
smartquotes = False
"""


def sphinx_project(folder, settings="", with_liang=True, pages=SPHINX_PAGES):
    package("myst_parser")
    conf = SPHINX.format(extension='"liang.integrations.sphinx"' * with_liang) + settings
    write_files(folder / "source", {"conf.py": conf, **pages})
    return folder


def build_sphinx(folder, *arguments, output="site", status=0):
    arguments = ("-q", "-d", f"{output}-doctrees", *arguments, "source", output)
    return run_module("sphinx", *arguments, folder=folder, status=status)
