"""One module for each tool that liang plugs into. Only that module imports the tool.

options.py      what a user may choose, which is the same in every tool
marker.py       those choices at work, on text and HTML in one language
sites.py        what the site generators share: what stays whole, and `readers.js`
"""
