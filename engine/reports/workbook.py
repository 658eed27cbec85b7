"""The whole plan as one formatted workbook."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from engine.files.spreadsheets import HEADING, fit_columns, workbook
from engine.model.figures import stage_figures
from engine.model.plan import Stage
from engine.model.rail.tariff import rail_loads
from engine.reports import loads, transport
from engine.reports.papers import Subject
from engine.reports.steps import loading_steps
from engine.reports.tables import Kind, Table, joined
from engine.text import wording
from engine.text.language import tr
from engine.text.summary import describe, verdict

_FORMATS = {Kind.TEXT: "@", Kind.SHARE: "0.0%", Kind.CLOCK: "[hh]:mm", Kind.DAY: "yyyy-mm-dd"}
_FIRST_ROW = 3  # under the title, the warning and the headings


def write_workbook(path: Path, subject: Subject) -> None:
    with workbook(path) as book:
        style = cache(lambda **properties: book.add_format(properties))
        for table, stages in _tables(subject):
            if table.rows:
                warnings = dict.fromkeys(text for stage in stages for text in subject.status.of_stage(stage))
                _add_sheet(book.add_worksheet(table.title), style, table, subject.title, list(warnings))


def _tables(subject: Subject) -> list[tuple[Table, Sequence[Stage]]]:
    _, scenario, plan, status = subject
    text, trips, units = Kind.TEXT, [trip for trip in plan.trips if trip.stops], rail_loads(scenario, plan)
    summary = [
        (
            tr(each.stage).title(),
            describe(stage_figures(scenario, plan, each.stage)),
            verdict(each) * (each.stage not in status.stale),
        )
        for each in plan.reports
    ]
    problems = [(tr(each.stage).title(), each.subject, each.message) for each in status.violations]
    left = [(tr(each.stage).title(), each.id, each.quantity, each.reason) for each in plan.left_behind]
    in_trucks = {t.id: loads.step_table(scenario, t.load, loading_steps(t.load, t.loading_order())) for t in trips}
    steps = {
        c.id: loads.step_table(scenario, c.load, loading_steps(c.load, range(len(c.load)))) for c in plan.containers
    }
    manifests = {each.id: loads.manifest_table(scenario, each) for each in plan.containers}
    charges = {
        name: each._replace(rows=[each.rows[at] for at in sorted(each.totals)[:-1]], totals=())
        for name, each in manifests.items()
    }
    trains = {train.departure or tr("Outward"): transport.train_table(scenario, train, units) for train in plan.trains}
    road, load = [Stage.COLLECT, Stage.DISPATCH], [Stage.LOAD]
    return [
        (
            Table(tr("Summary"), dict.fromkeys((tr("Stage"), tr("Result"), tr("How good it is")), text), summary),
            list(Stage),
        ),
        (Table(tr("Problems"), dict.fromkeys((tr("Stage"), tr("Where"), tr("Problem")), text), problems), []),
        (transport.trip_table(scenario, plan), road),
        (joined(tr("Stops"), tr("Trip"), {trip.id: transport.stop_table(scenario, trip) for trip in trips}), road),
        (joined(tr("Truck loading"), tr("Trip"), in_trucks), [Stage.COLLECT]),
        (transport.dock_table(scenario, plan), [Stage.DISPATCH]),
        (loads.container_table(scenario, plan), [Stage.LOAD, Stage.DEPART]),
        (
            joined(
                tr("Pallets"),
                tr("Container"),
                {each.id: loads.pallet_table(scenario, each) for each in plan.containers},
            ),
            load,
        ),
        (joined(tr("Container loading"), tr("Container"), steps), load),
        (joined(tr("Manifests"), tr("Container"), manifests).without_blank_columns(), load),
        (joined(tr("Charges"), tr("Container"), charges).without(tr("Cargo")).without_blank_columns(), load),
        (transport.booking_table(scenario, plan), [Stage.DEPART]),
        (joined(tr("Trains"), tr("Train"), trains), [Stage.STACK]),
        (
            Table(
                tr("Left behind"),
                {tr("Stage"): text, tr("What"): text, tr("Quantity"): Kind.COUNT, tr("Reason"): text},
                left,
            ),
            [],
        ),
    ]


def _add_sheet(sheet: Any, style: Any, table: Table, title: str, warnings: Sequence[str]) -> None:
    fit_columns(
        sheet,
        table.headings(),
        [
            [max(text.splitlines() or [""], key=len) for text in row]
            for row in table._replace(rows=table.rows[:200]).texts()
        ],
    )
    sheet.write_string(0, 0, f"{title}: {table.title}", style(bold=True, font_size=14))
    if warnings:
        text = f"{wording.count(len(warnings), 'open problem')}. {warnings[0]}"
        sheet.write_string(1, 0, text, style(bold=True, font_color="#bb2a25"))
    for at, (heading, kind) in enumerate(zip(table.headings(), table.columns.values(), strict=True)):
        sheet.write_string(_FIRST_ROW - 1, at, heading, style(**HEADING))
        figures = "#,##0" + "." * bool(kind.decimals) + "0" * kind.decimals
        form = style(num_format=_FORMATS.get(kind, figures), valign="top", text_wrap=kind is Kind.TEXT)
        for number, row in enumerate(table.rows, _FIRST_ROW):
            if row[at] not in (None, ""):
                (sheet.write_string if isinstance(row[at], str) else sheet.write)(
                    number, at, _value(kind, row[at]), form
                )
    sheet.autofilter(_FIRST_ROW - 1, 0, _FIRST_ROW + len(table.rows) - 1, len(table.columns) - 1)
    sheet.freeze_panes(_FIRST_ROW, 1)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0, _FIRST_ROW - 1)


def _value(kind: Kind, value: Any) -> object:
    return wording.in_shown_unit(kind, value) if kind.has_unit else value / 86_400 if kind is Kind.CLOCK else value
