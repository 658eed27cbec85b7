"""The vocabulary of `resources/headings.toml`, and the cutting of a heading into its words."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any

import resources
from engine.files.tables.cells import normalised
from engine.text.measures import UNITS

_RUN = re.compile(r"[一-鿿]+|[^\W\d_一-鿿]+[23]?(?!\d)|\d+|[\"”/#]")
_PLAIN_GERMAN = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads((resources.FOLDER / "headings.toml").read_text(encoding="utf-8"))


def runs(text: str) -> tuple[str, ...]:
    """Its words in lower case, each stretch of Chinese as one, and the signs that mean something."""
    return tuple(_RUN.findall(normalised(text).translate(_PLAIN_GERMAN)))


def phrases(listed: str) -> list[tuple[str, ...]]:
    return [runs(phrase) for phrase in listed.split("|")]


def is_chinese(word: str) -> bool:
    return "一" <= word[0] <= "鿿"


@cache
def unit_words(dimension: str) -> dict[tuple[str, ...], str]:
    units = UNITS[dimension].values()
    return {
        words: unit.symbol
        for unit in units
        for words in phrases(f"{unit.symbol}|{unit.name}|{unit.spellings}")
        if words
    }


def without_unit(words: tuple[str, ...], dimension: str) -> tuple[tuple[str, ...], str]:
    """The other words, and the unit's symbol. Of 'length in cm' that is the last; of 'G.W.' it is not 'g'."""
    known = unit_words(dimension)
    for end in range(len(words), 0, -1):
        for start in (end - 2, end - 1):
            found = words[max(start, 0) : end]
            is_ambiguous = found in (("g",), ("t",), ("h",), ("in",)) and (end < len(words) or end == 1)
            if found in known and not is_ambiguous:
                rest = tuple(
                    word for word in (*words[: end - len(found)], *words[end:]) if known.get((word,)) != known[found]
                )
                return rest, known[found]
        for (ending, *more), symbol in known.items():
            if not more and is_chinese(ending) and words[end - 1].endswith(ending) and words[end - 1] != ending:
                longest = max((w for w, *_ in known if words[end - 1].endswith(w)), key=len)
                if ending == longest:
                    return (*words[: end - 1], words[end - 1].removesuffix(ending), *words[end:]), symbol
    return words, ""


@cache
def _parts() -> dict[tuple[str, ...], tuple[str, ...]]:
    known = vocabulary()
    parts: dict[tuple[str, ...], tuple[str, ...]] = dict.fromkeys(phrases(known["fillers"]), ("filler",))
    parts |= {words: (part,) for part, listed in known["parts"].items() for words in phrases(listed)}
    parts |= {runs(phrase): tuple(meaning.split()) for phrase, meaning in known["phrases"].items()}
    return parts | {("/",): ("slash",), ("#",): ("number",)}


def parts_of(words: tuple[str, ...]) -> list[str]:
    """What each word means, in their order. A word that is not known is '?'."""
    found, at = list[str](), 0
    while at < len(words):
        phrase = next((some for size in (3, 2) if len(some := words[at : at + size]) == size and some in _parts()), ())
        found += _parts().get(phrase) or _compound(words[at]) or ["?"]
        at += len(phrase) or 1
    return [part for part in found if part != "filler"]


@lru_cache(maxsize=4096)
def _compound(word: str, is_whole: bool = True) -> tuple[str, ...]:
    """Chinese and German write several words as one, and so does 'LxWxH'."""
    if (word,) in _parts() and (is_whole or is_chinese(word) or len(word) > 2):
        return _parts()[(word,)]
    if re.fullmatch("[lwhbdt](x[lwhbdt]){2}|lwh|lbh|whd|wdh", word):
        return tuple(_parts().get((letter,), ("depth",))[0] for letter in word.replace("x", ""))
    for cut in range(min(len(word), 30) - 1, 0, -1) if len(word) < 40 else ():
        if (word[:cut],) in _parts() and (is_chinese(word) or cut > 2) and (rest := _compound(word[cut:], False)):
            return *_parts()[(word[:cut],)], *rest
    return ()


@cache
def _row_pattern(kind: str) -> re.Pattern[str]:
    listed = sorted(map(" ".join, phrases(vocabulary()["rows"][kind])), key=len, reverse=True)
    return re.compile("|".join(words if is_chinese(words) else rf"(?<![a-z]){words}(?![a-z])" for words in listed))


def label_of(text: str, kind: str) -> tuple[bool, bool]:
    """Whether a cell starts or ends with one of the words for such a row, and whether it says nothing else."""
    said = " ".join(runs(text[:80]))
    said = said.replace(" ", "") if said and is_chinese(said) else said
    found = [match for match in _row_pattern(kind).finditer(said) if match.start() == 0 or match.end() == len(said)]
    return bool(found), bool(found) and not _row_pattern(kind).sub("", said).strip(" /")
