"""One module for each tool that liang plugs into. Only that module imports the tool.

options.py      what a user may choose, which is the same in every tool
marker.py       those choices at work, on text and HTML in one language
sites.py        what the site generators share: a page's content to its marked content
readers.js      in a site's pages: clean copies, and a search that sees through the marks
"""
