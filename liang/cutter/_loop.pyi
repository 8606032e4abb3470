from liang.cutter import twin
from liang.matcher._packed import Trie as Trie

class Cutter(twin.Cutter):
    def __init__(self, **tables: object) -> None: ...
