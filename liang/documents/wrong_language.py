"""Tell by its letters or its small words when text is plainly not in its patterns' language."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter

from liang.documents.tally import Tally
from liang.errors import warn

_SMALL_WORDS = {
    "cs": "a se na je že v to s z do o ale jako pro jsem by jsou tak když nebo také který jak",
    "da": "og i at det er en til på af for med den ikke der som har de jeg et om kan var fra",
    "de": "der die und in das den ist zu von nicht mit ein sich auf es ich sie für dem eine auch",
    "en": "the of and to a in is that it for with was on as are this be by not you or from have",
    "es": "de la que el en y a los se del las un por con no una su para es al lo como pero más",
    "fi": "ja on ei että se oli hän mutta ovat kun niin myös kuin tai joka ole sen jos mitä vain",
    "fr": "de la le et les des en un du une que est pour qui dans à pas au sur ne il je ce avec",
    "is": "og að í á er sem til það um við ekki með en var af fyrir ég hann því hún frá eru",
    "it": "di e il la che in a per un è del non con una le si i della da sono al ma gli come più",
    "nb": "og i det er på som en til å av for med at har ikke de jeg den om et kan var fra",
    "nl": "de het een van en in is dat op te zijn voor met niet die aan er ook als ik je maar",
    "pl": "w i nie na się z do to że jest o jak a ale po co tak od za przez dla czy są tego",
    "pt": "de a o que e do da em um para é com não uma os no se na por mais as dos como ao",
    "ru": "и в не на что с я а по это как к но из у он за от то для все так его она было",
    "sv": "och i att det är som en på för av med till den har inte jag de om ett kan var från",
    "tr": "bir ve bu da de için ile çok ne daha gibi ama o en kadar olarak var ben her sonra",
    "uk": "і в не на що з у я та до це як а за про для від але й він так його вона було",
}
_SMALL = {tag: frozenset(words.split()) for tag, words in _SMALL_WORDS.items()}
_CYRILLIC = ("ru", "uk")
_FEWEST_WORDS, _FEWEST_KINDS = 20, 5
_LEAST_SHARE = 0.12  # of the text, in small words of the other language
_LEAD = 3  # times as many as in those of its own


def warn_of_wrong_language(tally: Tally, path: str) -> None:
    for (name, tag), sample in tally.samples.items():
        if seems := _other_language(sample, tag.partition("-")[0]):
            cause = f"its text seems to be in {seems}, but it is hyphenated as {name}"
            warn(f"{cause}. Correct its lang, or -p", path)


def _other_language(text: str, own: str) -> str | None:
    words = re.findall(r"[^\W\d_]+", text.replace("\xad", "").lower())
    if not own or len(words) < _FEWEST_WORDS:
        return None
    counts = Counter(words)
    found = {tag: small.intersection(counts) for tag, small in _SMALL.items()}
    hits = {tag: sum(map(counts.__getitem__, small)) for tag, small in found.items()}
    best = max(hits, key=hits.__getitem__)
    is_plain = len(found[best]) >= _FEWEST_KINDS and hits[best] >= _LEAST_SHARE * len(words)
    if own not in hits:
        # It may share its small words with a neighbour, but no language does with English.
        return best if is_plain and best == "en" and counts["the"] > len(words) / 40 else None
    if is_plain and hits[best] > _LEAD * hits[own]:
        return best
    if hits[own] > len(words) / 20:
        return None
    return _other_script(words, "CYRILLIC" if own in _CYRILLIC else "LATIN")


def _other_script(words: list[str], own: str) -> str | None:
    scripts = Counter(unicodedata.name(word[0], own).split()[0] for word in words)
    script, count = scripts.most_common(1)[0]
    is_other = script not in (own, "LATIN") and count > 0.8 * len(words)  # names are often Latin
    return f"{script.title()} script" if is_other else None
