"""Finds names that are probably one name, written in two ways. The time grows with the number of names."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from engine.places.towns import find_towns

Words = tuple[str, ...]

_WORD = re.compile(r"\d+|[^\W\d_]+|[+#%<>]")
_BETWEEN_JOINED_WORDS = re.compile(r"(?<=[a-z])(?=[A-Z])")  # as in ShipperA
_ACCENT = re.compile("[\u0300-\u036f]")
_SPELT_OUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"})
# In a shorter word, one other letter makes another word: East and West Gate, Dock A and Dock B.
_SHORTEST_MISTYPED_WORD = 5
_LONGEST_MISTYPED_WORD = 30
_MOST_WORDS = 20  # a longer text is no name
# More words than this that differ in the same letter are a series of codes.
_MOST_SPELLINGS = 2


class Twins(NamedTuple):
    """Two names that may be the same, in the order in which they were given."""

    first: str
    second: str
    differ_in_a_letter: bool  # else only in punctuation, spaces or accents


@lru_cache(maxsize=32)  # the window asks again after each edit
def near_twins(names: tuple[str, ...]) -> list[Twins]:
    """Names that differ in a number are never twins, and nor are the names of two towns."""
    return [*_alike_but_for_punctuation(names), *_alike_but_for_a_letter(names)]


@lru_cache(maxsize=1 << 16)
def _words(name: str) -> Words:
    """In lower case, without punctuation or accents."""
    spaced = _BETWEEN_JOINED_WORDS.sub(" ", name)
    unaccented = _ACCENT.sub("", unicodedata.normalize("NFKD", spaced))
    return tuple(_WORD.findall(unaccented.casefold()))


def _run_together(words: Words) -> str:
    """Numbers stay apart, since class 4.1 is not class 41."""
    return "".join(f"({word})" if word.isdigit() else word for word in words)


def _alike_but_for_punctuation(names: Iterable[str]) -> Iterator[Twins]:
    first_by_letters: dict[str, str] = {}
    for name in names:
        spellings = [name] if name.isascii() else [name, name.translate(_SPELT_OUT_UMLAUTS)]
        for spelling in spellings:
            letters = _run_together(_words(spelling))
            first = first_by_letters.setdefault(letters, name)
            if letters and first != name:
                yield Twins(first, name, differ_in_a_letter=False)
                break


def _alike_but_for_a_letter(names: tuple[str, ...]) -> Iterator[Twins]:
    words_by_name = {name: _words(name) for name in names if len(_words(name)) <= _MOST_WORDS}
    vocabulary = dict.fromkeys(chain.from_iterable(words_by_name.values()))
    similar = _similar_words(vocabulary)
    earlier: dict[Words, str] = {}
    for name, words in words_by_name.items():
        for at, word in enumerate(words):
            for other in similar.get(word, ()):
                first = earlier.get((*words[:at], other, *words[at + 1 :]))
                if first and not (find_towns(word) and find_towns(other)):
                    yield Twins(first, name, differ_in_a_letter=True)
        earlier.setdefault(words, name)


def _similar_words(vocabulary: dict[str, None]) -> dict[str, list[str]]:
    """For each word, those that one slip of the hand turns it into."""
    similar = defaultdict(list)
    for word, other in dict.fromkeys(_slips(vocabulary)):
        similar[word].append(other)
        similar[other].append(word)
    return similar


def _slips(vocabulary: dict[str, None]) -> Iterator[tuple[str, str]]:
    """Pairs of words with a letter dropped, swapped with the next, or replaced. No word is compared with all others."""
    words = [word for word in vocabulary if _may_be_mistyped(word)]
    for at in range(_LONGEST_MISTYPED_WORD):
        words = [word for word in words if len(word) > at]
        words_by_remainder = defaultdict(list)
        for word in words:
            words_by_remainder[word[:at] + word[at + 1 :]].append(word)
            swapped = word[:at] + word[at : at + 2][::-1] + word[at + 2 :]
            if swapped > word and swapped in vocabulary:
                yield word, swapped
        for remainder, spellings in words_by_remainder.items():
            if len(spellings) > _MOST_SPELLINGS:
                continue
            if remainder in vocabulary:
                yield from ((word, remainder) for word in spellings)
            if len(spellings) > 1:
                yield spellings[0], spellings[1]


def _may_be_mistyped(word: str) -> bool:
    """In Chinese, one other character makes another name."""
    is_alphabetic = word[0].islower()
    return is_alphabetic and _SHORTEST_MISTYPED_WORD <= len(word) <= _LONGEST_MISTYPED_WORD
