"""Tools for keeping the project. Those that import each other run with `python -m`."""
