"""The pandoc filter `liang-pandoc`.

command.py      the program that pandoc runs
metadata.py     the language and the options, from a document's metadata
prose.py        soft hyphens into the prose of pandoc's tree
"""
