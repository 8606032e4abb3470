from importlib import import_module, util

import pytest
from references import require

from liang.cutter import bundled_cutter


def implementation(package, name):
    require(util.find_spec(f"{package}.{name}"), f"the compiled module {package}.{name}")
    return import_module(f"{package}.{name}")


@pytest.fixture(params=["_packed", "twin"])
def engine(request, monkeypatch):
    """Runs a test with liang's inner loops in C, and with their twins."""
    module = implementation("liang.matcher", request.param)
    is_compiled = request.param != "twin"
    monkeypatch.setattr("liang.matcher.engine", module)
    loop = implementation("liang.cutter", "_loop" if is_compiled else "twin")
    monkeypatch.setattr("liang.cutter.loop", loop)
    bundled_cutter.cache_clear()
    yield module
    bundled_cutter.cache_clear()


@pytest.fixture(params=["_passes", "twin"])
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
