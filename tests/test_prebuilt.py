"""A bundled weighted language gives the same from its trie's image as from its file."""

import pickle
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from references import dictionary_words

import liang
from liang.languages import prebuilt, tags

pytestmark = pytest.mark.parametrize("engine", ["_packed"], indirect=True)
TAG = "nl-x-weighted"


@pytest.fixture
def copy(engine, tmp_path, monkeypatch):
    path = Path(shutil.copy(tags.bundled()[TAG].path, tmp_path))
    monkeypatch.setitem(tags.bundled(), TAG, replace(tags.bundled()[TAG], _files=(str(path),)))
    monkeypatch.setattr(prebuilt, "list_languages", lambda: [tags.bundled()[TAG]])
    return path


def results(hyphenator):
    words = [*dictionary_words("dutch", 2000), "pianootje"]
    return list(map(hyphenator.breaks, words)), hyphenator.hyphenate(" ".join(words))


def test_installing_builds_the_images(engine, monkeypatch):
    monkeypatch.setattr(prebuilt, "read_bundled", None)
    for language in liang.list_languages():
        if language.path.endswith(".wpat"):
            assert liang.load(language.tag).positions("lettergrepen")


def test_an_image_changes_no_result(copy):
    from_file = liang.load(TAG, threshold=0.3, left=1)
    prebuilt.write_images()
    from_image = liang.load(TAG, threshold=0.3, left=1)
    assert results(from_image) == results(from_file)
    assert from_image.explain("woorden") == from_file.explain("woorden")
    assert results(pickle.loads(pickle.dumps(from_image))) == results(from_file)


def test_an_image_that_is_cut_short_or_stale_is_passed_over(copy):
    expected, image = results(liang.load(TAG)), Path(f"{copy}.trie")
    prebuilt.write_images()
    whole = image.read_bytes()
    for damaged in (b"", whole[:10], whole[:-2], b"\0" + whole[1:]):
        image.write_bytes(damaged)
        assert results(liang.load(TAG)) == expected
    image.write_bytes(whole)
    head = copy.read_text("utf-8").partition("\npatterns ")[0]
    copy.write_text(f"{head}\npatterns 1\no+9999o\nend\n", "utf-8")
    assert liang.load(TAG).show("woorden") == "wo-orden"
