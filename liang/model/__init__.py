"""Plain values with no I/O, and the notation of a pattern and an exception."""
