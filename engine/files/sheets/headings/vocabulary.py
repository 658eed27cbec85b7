"""The vocabulary of `resources/headings.toml`, and the cutting of a heading into its words."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any, NamedTuple

import resources
from engine.files.tables.cells import normalised
from engine.text.measures import UNITS

Words = tuple[str, ...]

UNKNOWN_PART = "?"

# A stretch of Chinese, a word that may end in 2 or 3 as m3 does, a number, or a sign that means something.
_WORD = re.compile(r"[一-鿿]+|[^\W\d_一-鿿]+[23]?(?!\d)|\d+|[\"”/#]")
_SPELT_OUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
# These are measures only at the end of a longer heading: not in 'G.W.', 'H' or 'Length in cm'.
_AMBIGUOUS_MEASURES = (("g",), ("t",), ("h",), ("in",))
_LETTERS_OF_SIDES = re.compile("[lwhbdt](x[lwhbdt]){2}|lwh|lbh|whd|wdh")
_PHRASE_LENGTHS = (3, 2)  # in words, the longest first
_SHORTEST_LATIN_PART = 3  # shorter ones turn up by chance within any word
_LONGEST_PART = 29
_LONGEST_COMPOUND = 39
_LONGEST_LABEL = 80


class MeasuredWords(NamedTuple):
    """A heading's words, apart from the unit of measure that it names."""

    words: Words
    measure: str  # its symbol, or blank


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads((resources.FOLDER / "headings.toml").read_text(encoding="utf-8"))


def words_in(text: str) -> Words:
    """In lower case. Each stretch of Chinese is one word."""
    return tuple(_WORD.findall(normalised(text).translate(_SPELT_OUT_UMLAUTS)))


def phrases(listed: str) -> list[Words]:
    """Of an entry of the vocabulary, which parts them by bars."""
    return [words_in(phrase) for phrase in listed.split("|")]


def is_chinese(word: str) -> bool:
    return "一" <= word[0] <= "鿿"


@cache
def measure_spellings(dimension: str) -> dict[Words, str]:
    """The symbol of a unit of measure, by each way to write it."""
    symbols = {}
    for measure in UNITS[dimension].values():
        for words in phrases(f"{measure.symbol}|{measure.name}|{measure.spellings}"):
            if words:
                symbols[words] = measure.symbol
    return symbols


def split_measure(words: Words, dimension: str) -> MeasuredWords:
    """Takes out the last unit of measure of this dimension. A blank dimension has none."""
    if dimension:
        spellings = measure_spellings(dimension)
        for end in range(len(words), 0, -1):
            found = _measure_as_words(words, end, spellings) or _measure_as_chinese_ending(words, end, spellings)
            if found:
                return found
    return MeasuredWords(words, "")


def _measure_as_words(words: Words, end: int, spellings: dict[Words, str]) -> MeasuredWords | None:
    """In the two words before `end`, or the one."""
    is_end_of_longer_heading = end == len(words) and end > 1
    for start in (max(end - 2, 0), end - 1):
        phrase = words[start:end]
        if phrase not in spellings or (phrase in _AMBIGUOUS_MEASURES and not is_end_of_longer_heading):
            continue
        symbol = spellings[phrase]
        others = (*words[:start], *words[end:])
        # A heading in two languages names it twice.
        return MeasuredWords(tuple(word for word in others if spellings.get((word,)) != symbol), symbol)
    return None


def _measure_as_chinese_ending(words: Words, end: int, spellings: dict[Words, str]) -> MeasuredWords | None:
    """At the end of the word before `end`, since Chinese sets no space before it."""
    word = words[end - 1]
    endings = [spelling[0] for spelling in spellings if word.endswith(spelling[0])]
    ending = max(endings, key=len, default=word)
    if ending == word or not is_chinese(ending) or (ending,) not in spellings:
        return None
    others = (*words[: end - 1], word.removesuffix(ending), *words[end:])
    return MeasuredWords(others, spellings[(ending,)])


@cache
def _parts_by_phrase() -> dict[Words, tuple[str, ...]]:
    known = vocabulary()
    parts: dict[Words, tuple[str, ...]] = dict.fromkeys(phrases(known["fillers"]), ("filler",))
    for part, listed in known["parts"].items():
        parts.update(dict.fromkeys(phrases(listed), (part,)))
    for phrase, meaning in known["phrases"].items():
        parts[words_in(phrase)] = tuple(meaning.split())
    parts[("/",)] = ("slash",)
    parts[("#",)] = ("number",)
    return parts


def parts_of(words: Words) -> list[str]:
    """What the words mean, in their order: 'G.W./CTN' is gross, slash and carton."""
    parts: list[str] = []
    while words:
        if phrase := _leading_phrase(words):
            parts += _parts_by_phrase()[phrase]
            words = words[len(phrase) :]
        else:
            parts += _parts_of_word(words[0]) or [UNKNOWN_PART]
            words = words[1:]
    return [part for part in parts if part != "filler"]


def _leading_phrase(words: Words) -> Words:
    for length in _PHRASE_LENGTHS:
        if len(words) >= length and words[:length] in _parts_by_phrase():
            return words[:length]
    return ()


@lru_cache(maxsize=4096)
def _parts_of_word(word: str, is_whole_word: bool = True) -> tuple[str, ...]:
    """Chinese and German write several words as one, and so does 'LxWxH'."""
    known = _parts_by_phrase()
    shortest = 1 if is_chinese(word) else _SHORTEST_LATIN_PART
    if (word,) in known and (is_whole_word or len(word) >= shortest):
        return known[(word,)]
    if _LETTERS_OF_SIDES.fullmatch(word):
        return tuple(known.get((letter,), ("depth",))[0] for letter in word.replace("x", ""))
    if len(word) > _LONGEST_COMPOUND:
        return ()
    for cut in range(min(len(word) - 1, _LONGEST_PART), shortest - 1, -1):
        first_parts = known.get((word[:cut],))
        if first_parts and (other_parts := _parts_of_word(word[cut:], False)):
            return first_parts + other_parts
    return ()


def has_label(text: str, kind: str) -> bool:
    """Whether a cell starts or ends with one of the vocabulary's words for a kind of row, such as a total."""
    said = _label_text(text)
    return any(match.start() == 0 or match.end() == len(said) for match in _label_pattern(kind).finditer(said))


def is_only_label(text: str, kind: str) -> bool:
    """Whether a cell says nothing but such words."""
    return has_label(text, kind) and not _label_pattern(kind).sub("", _label_text(text)).strip(" /")


@lru_cache(maxsize=4096)
def _label_text(text: str) -> str:
    words = words_in(text[:_LONGEST_LABEL])
    if words and is_chinese(words[0]):
        return "".join(words)
    return " ".join(words)


@cache
def _label_pattern(kind: str) -> re.Pattern[str]:
    labels = [" ".join(words) for words in phrases(vocabulary()["rows"][kind])]
    labels.sort(key=len, reverse=True)
    patterns = [label if is_chinese(label) else rf"(?<![a-z]){label}(?![a-z])" for label in labels]
    return re.compile("|".join(patterns))
