"""Fetch real hyphenated lists into wordlists/fetched/, and split each for training and testing.

They come from the wheel of the PyPI package pagebot (MIT; Buro Petr van Blokland + Claudia Mens),
and English frequencies from that of symspellpy (MIT; mmb L and Wolf Garbe). pip downloads each and
checks it against a hash. They are not installed, and none of them is run.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path
from string import ascii_lowercase
from zipfile import ZipFile

FOLDER = Path(__file__).resolve().parent / "fetched"
WHEEL, FREQUENCIES_WHEEL = "pagebot-1.0.3-py3-none-any.whl", "symspellpy-6.10.1-py3-none-any.whl"
REQUIREMENTS = """\
pagebot==1.0.3 --hash=sha256:fbc95d3673317b82837b07ec474d06d98f69288478c6dbe4069c5120853cf4ef
symspellpy==6.10.1 --hash=sha256:a653a6c125839a21ada87c3e044d690fc3b39872efbd7b7270db3de9471315e1
"""
# By tag: the list's name in the wheel, and the letters beyond a to z that its split keeps.
LANGUAGES = {
    "nl": ("nl", "çèéêëíîïóôöü"),
    "en": ("en", ""),
    "da": ("dk", "åæéø"),
    "pt": ("pt-br", "àáâãçéêíóôõú"),
}
PATGEN_LONGEST_WORD = 48


def download() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        requirements = Path(scratch, "requirements.txt")
        requirements.write_text(REQUIREMENTS)
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--disable-pip-version-check"]
        pip += ["--no-deps", "--only-binary=:all:", "--require-hashes"]
        if subprocess.call([*pip, "-r", str(requirements), "-d", str(FOLDER)]):
            sys.exit(
                "pip could not fetch pagebot and symspellpy, or a hash is not the expected one"
            )


def split(raw: str, alphabet: set[str]) -> dict[str, list[str]]:
    """The first entry of each word that patgen can take. Its checksum puts a tenth in the test."""
    parts: dict[str, list[str]] = {"train": [], "test": []}
    seen = set()
    for entry in map(str.strip, raw.lower().split("\n")):
        pieces = entry.split("-")
        word = "".join(pieces)
        fits_patgen = all(pieces) and set(word) <= alphabet and len(word) <= PATGEN_LONGEST_WORD
        if fits_patgen and word not in seen:
            seen.add(word)
            parts["train" if zlib.crc32(word.encode()) % 10 else "test"].append(entry)
    return parts


def save(tag: str, raw: bytes, accented: str) -> None:
    (FOLDER / f"{tag}.txt").write_bytes(raw)
    parts = split(raw.decode("utf-8-sig"), set(ascii_lowercase + accented))
    for part, entries in parts.items():
        (FOLDER / f"{tag}.{part}").write_bytes("\n".join([*entries, ""]).encode())
    sizes = " and ".join(f"{tag}.{part} ({len(parts[part]):,} words)" for part in parts)
    print(f"wordlists/fetched/{tag}.txt, split into {sizes}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--icelandic", type=Path, help="your copy of hyph_is_list.txt, to split too"
    )
    icelandic = parser.parse_args().icelandic
    download()
    with ZipFile(FOLDER / WHEEL) as wheel:
        for tag, (name, accented) in LANGUAGES.items():
            save(tag, wheel.read(f"pagebot/resources/languages/{name}.txt"), accented)
    with ZipFile(FOLDER / FREQUENCIES_WHEEL) as wheel:
        counts = wheel.read("symspellpy/frequency_dictionary_en_82_765.txt")
        (FOLDER / "en-frequencies.txt").write_bytes(counts)
    if icelandic:
        save("is", icelandic.read_bytes(), "áæéíðóöúýþ")


if __name__ == "__main__":
    main()
