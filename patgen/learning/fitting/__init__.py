"""Fit patterns to labels.

text.py         words as arrays
spelling.py     the patterns of parts
sieve.py        the gaps at which those may overrule the source
exact/          a few more patterns, for listed words

The rest fits weights to gaps, as a linear classifier. Teacher and student both use it.

candidates.py   the substrings that could become patterns, and where they match
edges.py        what the beginnings and endings of words say about breaks inside words
solver.py       one fit, whose inner loop is in descent/
learner.py      the rounds: find the hard gaps, fit, prune, and fit again
calibration.py  from a sum of weights to a chance
"""
