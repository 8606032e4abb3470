"""Parts and words that nobody listed, so that the fit knows what an unseen word looks like.

analogy.py   new first parts and new inflected forms, after the model of known ones
lexicon.py   all the parts, found and coined, each with what it counts for
words.py     whole words, made of those parts
"""
