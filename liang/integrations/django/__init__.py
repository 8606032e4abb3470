"""The Django app. `{% load liang %}` then gives the filter and the tag `hyphenate`."""
