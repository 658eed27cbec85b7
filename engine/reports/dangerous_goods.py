"""Dangerous goods as papers and facts name them."""

from collections import Counter
from collections.abc import Iterable

from engine.model.scenario import Cargo, Scenario
from engine.reports.tables import Kind, Table
from engine.text.language import tr


def hazard_text(line: Cargo) -> str:
    """Such as 'class 3, UN 1263'. It is blank for other cargo."""
    if not line.hazard_class:
        return ""
    if not line.un_number:
        return tr("class {}", line.hazard_class)
    return tr("class {}, UN {}", line.hazard_class, line.un_number)


def hazard_texts(lines: Iterable[Cargo]) -> list[str]:
    return sorted({hazard_text(line) for line in lines if line.hazard_class})


def dangerous_goods_notice() -> str:
    return tr("Only the general segregation table was used. Stowline advises; it does not certify.")


def dangerous_goods_table(scenario: Scenario, pieces: Counter[str]) -> Table:
    """A row for each line of dangerous goods among these pieces."""
    columns = {
        tr("UN number"): Kind.TEXT,
        tr("Hazard class"): Kind.TEXT,
        tr("Cargo"): Kind.TEXT,
        tr("Description"): Kind.TEXT,
        tr("Shipper"): Kind.TEXT,
        tr("Pieces"): Kind.COUNT,
        tr("Weight"): Kind.WEIGHT,
    }
    rows = []
    for name, count in sorted(pieces.items()):
        line = scenario.cargo.get(name)
        if line and line.hazard_class:
            number = tr("UN {}", line.un_number) if line.un_number else tr("Not given")
            rows.append((number, line.hazard_class, name, line.description, line.shipper, count, count * line.weight_g))
    return Table(tr("Dangerous goods"), columns, rows)
