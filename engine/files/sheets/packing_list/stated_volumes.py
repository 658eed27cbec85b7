"""What a packing list's stated volumes tell about its sizes."""

from engine.files.sheets.packing_list.line import Line, volume_m3
from engine.files.sheets.value_parser import Figure

LENGTH_MEASURES = ("mm", "cm", "m", "in")  # those that cartons are measured in
MAJORITY = 0.5
_TOLERANCE = 0.25  # wide, since a wrong unit of measure is off by a factor of 16 or more
_SAMPLE_LINES = 500


def agreement(lines: list[Line], role: str, is_of_line: bool, measures: tuple[str, ...] = LENGTH_MEASURES) -> float:
    """The share of the lines whose stated volume matches their sizes, were those in the best of these measures."""
    telling = [line for line in lines[:_SAMPLE_LINES] if line.sides and line.count and line.stated(role)]
    if not telling:
        return 0.0
    most = 0
    for measure in measures:
        matching = [line for line in telling if _matches(line, role, is_of_line, measure)]
        most = max(most, len(matching))
    return most / len(telling)


def _matches(line: Line, role: str, is_of_line: bool, measure: str) -> bool:
    by_sizes = volume_m3([Figure(side.value, measure) for side in line.sides]) or 0
    if is_of_line:
        by_sizes *= line.cartons
    stated = line.stated(role)
    return stated is not None and abs(by_sizes / stated - 1) < _TOLERANCE


def length_measure_by_volumes(lines: list[Line]) -> str:
    """The unit of measure in which most lines' sizes match their stated volumes. Blank if there is none."""

    def share_matching(measure: str) -> float:
        of_piece = agreement(lines, "volume", is_of_line=False, measures=(measure,))
        of_line = agreement(lines, "line_volume", is_of_line=True, measures=(measure,))
        return max(of_piece, of_line)

    best = max(LENGTH_MEASURES, key=share_matching)
    return best if share_matching(best) > MAJORITY else ""
