"""Reads the figures that results are compared with: a CSV file with the columns `case` and `reference`."""

import csv
from pathlib import Path

from benchmarks.public.text_files import Line, read_text
from engine.files.problems import refusal


def read_references(path: Path) -> dict[str, float]:
    """Each case's reference figure. Other columns are ignored."""
    rows = list(csv.reader(read_text(path).splitlines()))
    headings = [heading.strip() for heading in rows[0]] if rows else []
    if "case" not in headings or "reference" not in headings:
        raise refusal(path, "its first row must name the columns case and reference, parted by a comma")
    case_position = headings.index("case")
    figure_position = headings.index("reference")

    references = {}
    for row, cells in enumerate(rows[1:], start=2):
        line = Line(path, row, [cell.strip() for cell in cells])
        if not any(line.words):
            continue
        case = line.word(case_position, "the case")
        figure = line.number(figure_position, "the reference")
        if case in references:
            raise line.refusal(f"{case} is listed twice", case_position)
        if figure <= 0:
            raise line.refusal("the reference must be above 0", figure_position)
        references[case] = figure
    return references
