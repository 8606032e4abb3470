from collections import Counter
from importlib import import_module, util
from pathlib import Path

import pytest
from references import REMEDIES, require

from liang.cutter import bundled_cutter
from liang.hyphenator import _other_language

TWIN = pytest.param("twin", marks=pytest.mark.twin)


def pytest_addoption(parser):
    parser.addoption("--list-skipped", metavar="FILE", help="write them there, for pytest @FILE")


def pytest_collection_modifyitems(items):
    """The longest go first, so that no worker is left alone with one at the end."""
    items.sort(key=lambda item: not item.get_closest_marker("whole_list"))


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    if path := terminalreporter.config.getoption("--list-skipped"):
        # Whole functions, as a parameter may hold any character.
        names = sorted({report.nodeid.partition("[")[0] for report in skipped})
        Path(path).write_text("".join(f"{name}\n" for name in names), "utf-8")
    reasons = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in skipped)
    if reasons:
        terminalreporter.section("what was skipped, and what to install")
    for reason, count in sorted(reasons.items()):
        remedy = next((f": {what}" for sign, what in REMEDIES.items() if sign in reason), "")
        terminalreporter.line(f"{count:4} tests, as {reason}{remedy}")


def implementation(package, name):
    require(util.find_spec(f"{package}.{name}"), f"the compiled module {package}.{name}")
    return import_module(f"{package}.{name}")


def forget_languages():
    bundled_cutter.cache_clear()
    _other_language.cache_clear()


@pytest.fixture(params=["_packed", TWIN])
def engine(request, monkeypatch):
    """Runs a test with liang's inner loops in C, and with their twins."""
    module = implementation("liang.matcher", request.param)
    is_compiled = request.param != "twin"
    monkeypatch.setattr("liang.matcher.engine", module)
    loop = implementation("liang.cutter", "_loop" if is_compiled else "twin")
    monkeypatch.setattr("liang.cutter.loop", loop)
    forget_languages()
    yield module
    forget_languages()


@pytest.fixture(params=["_passes", TWIN])
def kernel(request, monkeypatch):
    """Runs a test with each of the trainer's kernels."""
    module = implementation("patgen.levels.kernel", request.param)
    monkeypatch.setattr("patgen.levels.learner.kernel", module)
    return module


@pytest.fixture
def write(tmp_path):
    def write_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return write_file
