from liang.matcher import twin

class Trie(twin.Trie):
    nbytes: int

class PartTrie(twin.PartTrie): ...
