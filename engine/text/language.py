"""Texts in the planner's language. The window sets a translator; without one, all is English."""

from collections.abc import Callable

Translator = Callable[[str, str], str]  # from a text and its sense; blank if it has no translation


def _english(text: str, sense: str) -> str:
    return ""


_translator: Translator = _english


def use_translator(translator: Translator) -> None:
    global _translator
    _translator = translator


def tr(text: str, *values: object, sense: str = "") -> str:
    """The text translated, with `values` in its braces. `sense` tells apart texts that are alike only in English."""
    translated = _translator(text, sense) or text
    return translated.format(*values) if values else translated


def translatable(text: str) -> str:
    """Marks a constant of the engine, which is made before the language is known. It needs `tr` where it is shown."""
    return text
