from engine.reports.tables import Kind, Table
from gui.reports.grid import Grid
from gui.reports.page_layout import Paper
from gui.reports.printing import write_pdf
from tests.gui.reports.test_papers import texts_in


def test_a_long_table_keeps_every_line_and_repeats_its_headings(application, tmp_path):
    many_lines = "\n".join(f"note{number}." for number in range(80))
    rows = [(f"row{number}.", "many words " * 40, number) for number in range(30)]
    rows.append((many_lines, "x" * 400, 1))
    paper = Paper("Title", "", [])
    Grid(Table("", {"Name": Kind.TEXT, "Remark": Kind.TEXT, "Pieces": Kind.COUNT}, rows)).flow_onto(paper)
    write_pdf(tmp_path / "table.pdf", "", paper.pages(""))

    pages = texts_in(tmp_path / "table.pdf")
    assert len(pages) > 2
    assert all("Remark" in page for page in pages)
    text = "".join(pages)
    names = [*many_lines.split(), *(name for name, _, _ in rows[:-1])]
    assert [name for name in names if text.count(name) != 1] == []
    assert text.count("x") == 400
