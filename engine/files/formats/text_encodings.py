"""Bytes as text, in whichever usual encoding they were saved.

General detectors go by statistics, and mostly fail on a list that has only a few names outside ASCII.
"""

import codecs
import re
import unicodedata
from functools import cache

import resources
from engine.places.towns import all_towns
from engine.text.language import translatable

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16",
    "utf-16-be": translatable("UTF-16, big-endian"),
    "gb18030": translatable("Simplified Chinese (GB18030)"),
    "cp950": translatable("Traditional Chinese (Big5)"),
    "cp1252": translatable("Western European (Windows-1252)"),
    "cp1250": translatable("Central European (Windows-1250)"),
    "cp1251": translatable("Cyrillic (Windows-1251)"),
    "cp1254": translatable("Turkish (Windows-1254)"),
    "cp1257": translatable("Baltic (Windows-1257)"),
    "cp932": translatable("Japanese (Shift JIS)"),
    "cp949": translatable("Korean"),
}
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f][^\x00-@\[-`{-\x7f]*")
_SIGNS = "×°€£–—’‘“”„«»²³§№·…\xa0"
_ASCII = "".join(map(chr, range(128)))
_MOST_WORDS, _PLAUSIBLE = 3000, 0.7
# The letters that one language has beyond ASCII, by the encodings that write it.
_ALPHABETS = {
    "cp1252": ("äöüß", "àâçèéêëîïôùûœ", "áéíñóúü", "àáâãçéêíóôõú", "àèéìòù", "åäöæøé"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľôä", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
}


def likely_encodings(data: bytes) -> list[str]:
    """One if the bytes tell; several if they fit as well; none if this is no text."""
    if marked := next((name for mark, name in _MARKS.items() if data.startswith(mark)), ""):
        return [marked]
    if b"\0" in data:
        even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
        return ["utf-16-le" if odd > even else "utf-16-be"] if abs(odd - even) > len(data[:4000]) / 20 else []
    if decoded(data, "utf-8") is not None:
        return ["utf-8"]
    if (mostly := data.decode("utf-8", "replace")).count("\ufffd") < 0.1 * sum(
        map(len, _WORD.findall(mostly[:200_000]))
    ):
        return []  # UTF-8 that is damaged, or mixed with something else
    texts = {name: decoded(data, name) for name in ("gb18030", "cp950", "cp1252", "cp1250", "cp1251")}
    scores = {name: _plausibility(text, name) for name, text in texts.items() if text is not None}
    best = max(scores.values(), default=0.0)
    tied = [name for name, score in scores.items() if score >= max(best - 0.02, _PLAUSIBLE)]
    return tied[:1] if "cp1252" in tied[:1] else tied  # the Latin pages differ only in some accents


def decoded(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError:
        return None
    return None if "\0" in text else text


def sample(text: str) -> str:
    """A word that shows whether the encoding is right."""
    return found[0][:20] if (found := _WORD.search(text)) else ""


def _plausibility(text: str, encoding: str) -> float:
    words = list(dict.fromkeys(match[0] for match, _ in zip(_WORD.finditer(text), range(_MOST_WORDS), strict=False)))
    weights = [sum(len(letter.encode(encoding)) for letter in word if not letter.isascii()) for word in words]
    judge = _as_chinese if encoding in ("gb18030", "cp950") else _as_cyrillic if encoding == "cp1251" else _as_latin
    return sum(weight * judge(word, encoding) for word, weight in zip(words, weights, strict=True)) / (
        sum(weights) or 1
    )


def _as_chinese(word: str, encoding: str) -> float:
    """Both encodings keep their common characters in a block of their own, and their punctuation before it."""
    scores = []
    for letter in (letter for letter in word if not letter.isascii()):
        code = letter.encode(encoding)
        if encoding == "gb18030":
            is_common = len(code) == 2 and code[1] > 0xA0 and (0xB0 <= code[0] <= 0xD7 or code[0] in (0xA1, 0xA3))
        else:
            is_common = 0xA1 <= code[0] <= 0xC6
        scores.append(
            1.0 if is_common and letter in _everyday() else 0.9 if is_common else 0.4 if "一" <= letter <= "鿿" else 0
        )
    is_lone = len(scores) == 1 and len(word) > 1 and unicodedata.category(word.strip(_ASCII)).startswith("L")
    return sum(scores) / len(scores) * (0.6 if is_lone else 1)  # an accent in a Latin word can pass for one character


@cache
def _everyday() -> frozenset[str]:
    words = (resources.FOLDER / "headings.toml").read_text(encoding="utf-8")
    return frozenset(words + "".join(town.other_names for town in all_towns()[:1500]) + "（），。、×")


def _is_well_cased(letters: str) -> bool:
    return letters.upper() == letters.replace("ß", "SS") or letters[1:] == letters[1:].lower()


def _as_latin(word: str, encoding: str) -> float:
    letters = word.strip(_SIGNS) if len(word.strip(_SIGNS)) < len(word) and word[0] not in "£³" else word
    accents = [letter for letter in letters.lower() if not letter.isascii() and letter not in "×’–\xa0²"]
    if not accents or letters in ("m³", "ft³", "£"):
        return 1.0
    is_one_language = any(set(accents) <= set(alphabet) for alphabet in _ALPHABETS[encoding])
    return is_one_language * _is_well_cased(letters) * (1.0 if len(accents) <= 0.75 * len(letters) else 0.5)


def _as_cyrillic(word: str, encoding: str) -> float:
    letters = word.strip(_SIGNS).lower()
    is_word = bool(re.fullmatch("[а-яёіїєґ]*", letters)) and _is_well_cased(word.strip(_SIGNS))
    has_vowel = len(letters) < 4 or bool(re.search("[аеёиоуыэюяії]", letters))
    return 0.97 * is_word * has_vowel * (letters[:1] not in ("ъ", "ы", "ь"))
