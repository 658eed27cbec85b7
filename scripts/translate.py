"""Brings the .ts files up to date with the code, and compiles them: python -m scripts.translate.

New texts come in unfinished; translate them in Qt Linguist, and run this again. Qt's lupdate cannot do the gathering,
since many texts come from the tables' description and other data.
"""

import ast
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import resources
from engine.files.examples import examples
from engine.files.tables.schema import SETTING_KEYS, TABLES
from engine.model.plan import CAR_KINDS, PinKind, SecuringKind, Stage
from engine.text.measures import UNITS
from gui.languages import CONTEXT, LANGUAGES
from gui.theme import CHOICES

Source = tuple[str, str]  # a text and its sense

_ROOT = Path(__file__).resolve().parents[1]
FILES = [resources.FOLDER / "languages" / f"stowline_{code}.ts" for code in LANGUAGES if code != "en"]


def sources() -> list[Source]:
    """Every text that needs a translation."""
    found = {(text, "") for text in _in_data() if text}
    for file in source_files():
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                found.update(_in_call(node))
    return sorted(found)


def source_files() -> list[Path]:
    return sorted([*(_ROOT / "engine").rglob("*.py"), *(_ROOT / "gui").rglob("*.py")])


def _in_call(call: ast.Call) -> list[Source]:
    """The texts that this call marks for translation."""
    function = ast.unparse(call.func)
    if function in ("tr", "translatable"):
        keywords = {keyword.arg: keyword.value for keyword in call.keywords}
        sense = ast.literal_eval(keywords["sense"]) if "sense" in keywords else ""
        return [(text, sense) for text in _literals(call.args[0])]
    if function == "wording.count":
        return [(noun, "counted") for noun in _literals(call.args[1])]
    return []


def _literals(node: ast.expr) -> list[str]:
    """The text that is written here, or both texts of `a if condition else b`."""
    if isinstance(node, ast.IfExp):
        return [*_literals(node.body), *_literals(node.orelse)]
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [node.value]
    return []


def _in_data() -> Iterator[str]:
    """The texts that reach `tr` through a variable, without being marked where they are written."""
    for table in (*TABLES.values(), SETTING_KEYS):
        yield table.title
        for column in table.columns:
            yield column.title
            yield column.hint
    for example in examples():
        yield example.title
        yield example.summary
    for units in UNITS.values():
        for unit in units.values():
            yield unit.name
    for word in (*CAR_KINDS, *Stage, *SecuringKind, PinKind.CONTAINER, PinKind.TRIP, PinKind.BOOKING, *CHOICES):
        yield str(word)
    yard = TABLES["yard"]
    yield from yard.columns[yard.names.index("state")].cell.choices


def translations(file: Path) -> dict[Source, str]:
    """The translation of each text in a .ts file; blank if it is unfinished."""
    known = {}
    for message in ElementTree.parse(file).iter("message"):
        source = (message.findtext("source", ""), message.findtext("comment", ""))
        known[source] = message.findtext("translation", "")
    return known


def write(file: Path, known: dict[Source, str]) -> None:
    """Writes the .ts file anew with today's texts, and compiles it."""
    language = file.stem.removeprefix("stowline_")
    root = ElementTree.Element("TS", version="2.1", language=language, sourcelanguage="en")
    root.append(ElementTree.Comment(" Machine-made, and not yet checked by a native speaker. "))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text, sense in sources():
        context.append(_message(text, sense, known.get((text, sense), "")))
    file.write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")
    subprocess.run([Path(sys.executable).with_name("pyside6-lrelease"), file], check=True)


def _message(text: str, sense: str, translated: str) -> ElementTree.Element:
    message = ElementTree.Element("message")
    ElementTree.SubElement(message, "source").text = text
    if sense:
        ElementTree.SubElement(message, "comment").text = sense
    state = {} if translated else {"type": "unfinished"}
    ElementTree.SubElement(message, "translation", state).text = translated
    message.tail = "\n"  # one message a line, so that changes merge well
    return message


if __name__ == "__main__":
    for language_file in FILES:
        write(language_file, translations(language_file))
