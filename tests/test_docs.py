import re
from pathlib import Path

from engine.files.plans.columns import PLAN_TABLES
from engine.files.tables.schema import SETTING_KEYS, TABLES

ROOT = Path(__file__).parents[1]


def in_backticks(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    without_code_blocks = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    return set(re.findall(r"`([^`]+)`", without_code_blocks))


def test_every_table_column_and_setting_is_in_the_manual():
    names = {*TABLES, *SETTING_KEYS.names, *(name for table in TABLES.values() for name in table.names)}
    names |= {column for columns in PLAN_TABLES.values() for column in columns}
    assert names - set(re.findall(r"`(\w+)`", (ROOT / "docs" / "tables.md").read_text(encoding="utf-8"))) == set()


def test_every_link_in_the_manual_leads_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_every_path_in_the_pages_on_the_code_is_there():
    """A path starts at the root. A short one, such as `auto.py`, starts in a package of the engine."""
    quoted = in_backticks("architecture.md") | in_backticks("methods.md")
    paths = [text for text in quoted if "/" in text or text.endswith((".py", ".toml"))]
    assert len(paths) > 50
    starts = [ROOT, *(ROOT / "engine").iterdir()]
    for path in paths:
        assert any((start / path).exists() for start in starts), path


def test_every_name_in_the_architecture_page_is_in_the_engine():
    words = set()
    for file in (ROOT / "engine").rglob("*.py"):
        words.update(re.findall(r"\w+", file.read_text(encoding="utf-8")))
    names = {text for text in in_backticks("architecture.md") if text.isidentifier()}
    assert len(names) > 20
    assert names - words == set()
