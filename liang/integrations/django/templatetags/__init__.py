"""Django finds a library of tags by the name of its module."""
