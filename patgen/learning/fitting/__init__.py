"""Fit weights to gaps: a linear classifier whose features are patterns. Teacher and student use it.

candidates.py   the substrings that could become patterns, and where they match
edges.py        what the beginnings and endings of words say about breaks inside words
solver.py       one fit, whose inner loop is in descent/
learner.py      the rounds: find the hard gaps, fit, prune, and fit again
calibration.py  from a sum of weights to a chance
"""
