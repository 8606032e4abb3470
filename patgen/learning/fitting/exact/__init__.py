"""Patterns that give listed words exactly their breaks, on top of patterns of any kind.

spans.py    the one pattern for a word
scope.py    one for each word, among the words that it may meet
breaks.py   those for breaks, checked by the real matcher
joints.py   those for joints
"""
