"""Fuzzing of our parsers and C code. See docs/contributing.md."""
