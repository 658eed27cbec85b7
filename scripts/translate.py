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
from engine.model.plan import CAR_KINDS, PinKind, Stage
from engine.text.measures import UNITS
from gui.languages import CONTEXT, LANGUAGES
from gui.theme import CHOICES

Source = tuple[str, str]  # a text and its sense
FILES = [resources.FOLDER / "languages" / f"stowline_{code}.ts" for code in LANGUAGES if code != "en"]


def sources() -> list[Source]:
    return sorted({*_in_code(), *((text, "") for text in _in_data() if text)})


def _in_code() -> Iterator[Source]:
    files = (file for folder in ("engine", "gui") for file in (resources.FOLDER.parent / folder).rglob("*.py"))
    for node in (node for file in files for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))):
        if isinstance(node, ast.Call):
            name = ast.unparse(node.func)
            if name in ("tr", "translatable"):
                sense = next((ast.literal_eval(each.value) for each in node.keywords if each.arg == "sense"), "")
                yield from ((text, sense) for text in _literals(node.args[0]))
            elif name == "wording.count":
                yield from ((noun, "counted") for noun in _literals(node.args[1]))


def _literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return [*_literals(node.body), *_literals(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _in_data() -> Iterator[str]:
    for table in (*TABLES.values(), SETTING_KEYS):
        yield table.title
        yield from (text for column in table.columns for text in (column.title, column.hint))
    yield from (text for example in examples() for text in (example.title, example.summary))
    yield from (unit.name for units in UNITS.values() for unit in units.values())
    yield from map(str, (*CAR_KINDS, *Stage, PinKind.CONTAINER, PinKind.TRIP, PinKind.BOOKING, *CHOICES))
    yield from TABLES["yard"].columns[TABLES["yard"].names.index("state")].cell.choices


def translations(file: Path) -> dict[Source, str]:
    messages = ElementTree.parse(file).iter("message")
    return {(m.findtext("source", ""), m.findtext("comment", "")): m.findtext("translation", "") for m in messages}


def write(file: Path, known: dict[Source, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=file.stem.partition("_")[2], sourcelanguage="en")
    root.append(ElementTree.Comment(" Machine-made, and not yet checked by a native speaker. "))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text, sense in sources():
        message, translated = ElementTree.SubElement(context, "message"), known.get((text, sense), "")
        for tag, value in (("source", text), ("comment", sense)):
            if value:
                ElementTree.SubElement(message, tag).text = value
        ElementTree.SubElement(message, "translation", {} if translated else {"type": "unfinished"}).text = translated
        message.tail = "\n"
    file.write_bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True) + b"\n")
    subprocess.run([Path(sys.executable).with_name("pyside6-lrelease"), file], check=True)


if __name__ == "__main__":
    for each in FILES:
        write(each, translations(each))
