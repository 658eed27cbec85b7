"""The language of the window. It is set at the start, before the pages are imported."""

from functools import lru_cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QSettings, QTranslator

import resources
from engine.text.language import use_translator

LANGUAGES = {"en": "English", "zh_CN": "简体中文 (机器翻译 · machine-made)"}
CONTEXT = "Stowline"


def chosen_language() -> str:
    usual = "zh_CN" if QLocale.system().script() == QLocale.Script.SimplifiedHanScript else "en"
    chosen = str(QSettings().value("language", usual))
    return chosen if chosen in LANGUAGES else usual


def choose_language(code: str) -> None:
    QSettings().setValue("language", code)


def install_language(application: QCoreApplication) -> None:
    code, own, of_qt = chosen_language(), QTranslator(application), QTranslator(application)
    if not own.load(f"stowline_{code}", str(resources.FOLDER / "languages")):
        return
    if of_qt.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(of_qt)
    QLocale.setDefault(QLocale(code))
    use_translator(lru_cache(4096)(lambda text, sense: own.translate(CONTEXT, text, sense or None) or ""))
