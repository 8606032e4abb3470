"""Find the parts of a vocabulary's words, from the words themselves and the source's breaks.

bound.py      last parts that are no words of the vocabulary
signs.py      what the vocabulary says of a gap
odds.py       from that to the odds that two parts meet there
analysis.py   from those, the source and any list, to each word's parts
"""
