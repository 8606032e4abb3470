"""Make the README's picture, here or at the path given. It needs Chromium and the extra `test`."""

from __future__ import annotations

import shutil
import sys
from pathlib import Path

from jinja2 import Environment
from playwright.sync_api import sync_playwright

from liang.integrations.jinja import Hyphenation

TEXT = (
    "A narrow column is unforgiving. Whenever a long word misses the end of a line, the "
    "remaining words are stretched apart, and distracting rivers of whitespace run through the "
    "paragraph. Hyphenation gives the browser somewhere better to break."
)
PAGE = """<!doctype html>
<html lang="en">
<style>
  main { display: inline-flex; gap: 56px; padding: 20px 28px; background: white; color: #222 }
  h2 { font: bold 14px "DejaVu Sans", sans-serif; margin: 0; padding-bottom: 8px;
       border-bottom: 1px solid #bbb }
  p { font: 16px/1.4 "DejaVu Serif", serif; width: 200px; margin: 10px 0 0; text-align: justify }
</style>
<main>
  <section><h2>Without liang</h2><p>{{ text }}</section>
  <section><h2>With liang</h2><p>{{ text | hyphenate("en") }}</section>
</main>
"""
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
FLAGS = [*OFFLINE, "--disable-gpu", "--disable-quic", "--no-first-run"]


def draw(path: Path) -> None:
    chromium = shutil.which("chromium") or sys.exit("chromium is not on the PATH")
    template = Environment(extensions=[Hyphenation], autoescape=True).from_string(PAGE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        page = browser.new_page(device_scale_factor=2)
        page.set_content(template.render(text=TEXT))
        page.locator("main").screenshot(path=path)


if __name__ == "__main__":
    draw(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("narrow-column.png"))
