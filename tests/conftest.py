from importlib import import_module, util

import pytest
from references import require

import liang.sources


def implementation(package, name):
    require(util.find_spec(f"{package}.{name}"), f"the compiled module {package}.{name}")
    return import_module(f"{package}.{name}")


@pytest.fixture(params=["_packed", "twin"])
def engine(request, monkeypatch):
    """Runs a test with each matcher."""
    module = implementation("liang.matcher", request.param)
    monkeypatch.setattr("liang.finders.engine", module)
    monkeypatch.setattr("liang.shortcut.engine", module)
    monkeypatch.setattr(liang.sources, "_loaded", {})
    return module


@pytest.fixture(params=["_passes", "twin"])
def kernel(request, monkeypatch):
    """Runs a test with each of the trainer's kernels."""
    module = implementation("patgen.kernel", request.param)
    monkeypatch.setattr("patgen.levels.kernel", module)
    return module


@pytest.fixture
def write(tmp_path):
    def write_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return write_file
