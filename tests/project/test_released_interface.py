"""A program written against a release keeps working. The files in data/ are frozen."""

import doctest
import json
import subprocess
import sys
from importlib.metadata import entry_points

import interface
import pytest
from references import ROOT, run_liang

ROWS = [
    json.loads(line)
    for path in sorted((ROOT / "tests" / "data").glob("interface-*.jsonl"))
    for line in path.read_text("utf-8").splitlines()
]


def released(section):
    rows = [(name, entry) for kind, name, entry in ROWS if kind == section]
    assert len(rows) > 10
    return rows


def test_every_call_takes_its_arguments():
    today = interface.calls()
    for name, before in released("calls"):
        # An argument may gain a default.
        needed = [each[:2] for each in before if each[2] is None]
        now = [[*each[:2], None] if list(each[:2]) in needed else each for each in today[name]]
        assert [each for each in now if each in before] == before, name
        by_place = [each for each in before if each[1].startswith("POSITIONAL")]
        assert now[: len(by_place)] == by_place, name
        assert all(each[2] or each[1].startswith("VAR") for each in now if each not in before), name


@pytest.mark.filterwarnings("ignore::liang.LiangWarning")
def test_every_value_has_its_attributes():
    today = interface.attributes()
    for name, before in released("attributes"):
        assert set(before) <= set(today[name]), name


def test_every_command_takes_its_flags():
    today = interface.flags()
    for name, before in released("flags"):
        for flag, then in before.items():
            now = today[name][flag]
            assert now["takes a value"] == then["takes a value"], (name, flag)
            assert now["required"] <= then["required"], (name, flag)
            assert now["repeats"] >= then["repeats"], (name, flag)
            assert set(now["choices"]) >= set(then["choices"]), (name, flag)
        assert not [flag for flag, now in today[name].items() if now["required"] > (flag in before)]


@pytest.mark.parametrize(
    "statement",
    [
        "import liang; liang.load('nl'); liang.__version__",
        "import patgen; patgen.train",
        "from liang.compat import pyphen; pyphen.VERSION, pyphen.__version__",
        "from liang.compat.pyphen import LANGUAGES, DataInt, Pyphen, language_fallback",
        "from liang.cli import main",
        "from patgen.cli.stand_in import main",
    ],
)
def test_each_module_path_imports_by_itself(statement):
    subprocess.run([sys.executable, "-c", statement], check=True)


def test_the_commands_start():
    assert {"liang", "liang-patgen"} <= set(entry_points(group="console_scripts").names)
    assert run_liang("--version").stdout.startswith("liang ")
    assert "liang-patgen" in run_liang("--version", module="patgen.cli.stand_in").stdout


@pytest.mark.parametrize("release", ["323b80c", "e28cb38"])
def test_a_program_of_that_release_gives_the_same(release, tmp_path, monkeypatch):
    (tmp_path / "wordlists").symlink_to(ROOT / "wordlists")
    monkeypatch.chdir(tmp_path)
    program = ROOT / "tests" / "data" / f"program-{release}.txt"
    result = doctest.testfile(str(program), module_relative=False, encoding="utf-8")
    assert result.attempted > 20 and not result.failed
