"""Securing, axles, dangerous goods and two-way pallets, on paper and in the workbook."""

import subprocess
import sys
from pathlib import Path

import pypdfium2
import pytest
from python_calamine import CalamineWorkbook

from engine.reports.papers import PaperKind, Subject
from engine.reports.plan_status import status_of
from gui.reports.printing import pages_of, pdf_of
from tests.builders import scenario
from tests.secured_day import PLAN, saved_in

NOTICE = "Only the general segregation table was used. Stowline advises; it does not certify."


def make_papers(folder, *options):
    main = Path(__file__).parents[3] / "main.py"
    command = [sys.executable, main, "papers", saved_in(folder), "--out", folder / "out", *options]
    subprocess.run(command, check=True, capture_output=True)
    return folder / "out"


def text_of(pdf):
    pages = [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(pdf)]
    return " ".join(" ".join(pages).split())


@pytest.fixture(scope="module")
def papers(tmp_path_factory):
    return make_papers(tmp_path_factory.mktemp("papers"))


@pytest.mark.parametrize(
    ("kind", "phrases"),
    [
        ("container-loading", ["Airbag between P and Crate", "300 × 800 × 600 mm", "3,000 kg a metre", "Without tare"]),
        ("truck-loading", ["1 Mill 126.0 54.0", "Limit (typical figures) 300.0 1,000.0", "Securing is advice"]),
        ("materials", ["Airbags 1 12.00 the piece 12.00", "Total 23.40", "For the trucks, as advice"]),
        ("manifests", ["UN 1263 3 Paint Mill 3 180.0", NOTICE]),
        ("driver-sheets", ["UN 1263 3 Paint Mill 3 180.0", NOTICE]),
        ("pallet-sheets", ["only at the 800 mm sides", "Layer 1: 3 × A", "class 3, UN 1263"]),
        ("pallet-labels", ["Step 4 "]),
    ],
)
def test_each_paper_says_what_is_new(papers, kind, phrases):
    text = text_of(papers / f"{kind}.pdf")
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_list_of_materials_alone_for_one_container(tmp_path):
    [pdf] = make_papers(tmp_path, "--only", "materials", "--for", "C").iterdir()
    assert "For the containers" in text_of(pdf) and "trucks" not in text_of(pdf)


def test_the_workbook_has_the_materials_the_axles_and_the_dangerous_goods(papers):
    book = CalamineWorkbook.from_path(papers / "plan.xlsx")
    assert ["Containers", "Airbags", 1, "", 12, "the piece", 12] in book.get_sheet_by_name("Materials").to_python()
    assert ["T", 2, "Yard", 376, 304] in book.get_sheet_by_name("Axle loads").to_python()
    dangerous = book.get_sheet_by_name("Dangerous goods").to_python()
    assert [row[:3] for row in dangerous[-2:]] == [["T", "UN 1263", "3"], ["C", "UN 1263", "3"]]


@pytest.mark.parametrize("kind", [PaperKind.CONTAINERS, PaperKind.MATERIALS])
def test_securing_still_prints_when_its_input_is_gone(application, kind):
    subject = Subject("Monday", scenario(containers=()), PLAN, status_of(scenario(containers=()), PLAN))
    text = text_of(pdf_of("", pages_of(subject, kind)))
    assert "Airbag" in text and "OPEN PROBLEM" in text
