import re
from pathlib import Path

from engine.files.plans.columns import PLAN_TABLES
from engine.files.tables.schema import SETTING_KEYS, TABLES

ROOT = Path(__file__).parents[1]


def test_every_table_column_and_setting_is_in_the_manual():
    names = {*TABLES, *SETTING_KEYS.names, *(name for table in TABLES.values() for name in table.names)}
    names |= {column for columns in PLAN_TABLES.values() for column in columns}
    assert names - set(re.findall(r"`(\w+)`", (ROOT / "docs" / "tables.md").read_text(encoding="utf-8"))) == set()


def test_every_link_in_the_manual_leads_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
