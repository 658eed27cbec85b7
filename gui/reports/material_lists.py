"""The list of the materials that securing takes."""

from engine.model.plan import Stage
from engine.reports.papers import Selection, Subject
from engine.reports.securing import all_items, material_table, materials_by_load
from engine.securing import truck_securing
from engine.text.language import tr
from gui.reports.page_layout import Paper
from gui.reports.phrases import with_plan_date
from gui.reports.sections import add_titled_table

_TABLE_SHARE = 0.7  # of the page's width; across all of it the eye would lose the row


def material_lists(subject: Subject, chosen: Selection) -> list[Paper]:
    """Returns one paper for the chosen containers and trucks, or none if they need no securing."""
    scenario = subject.scenario
    planned = {container.id: container.securing for container in chosen.containers if container.securing}
    advised = {trip.id: truck_securing(scenario, trip) for trip in chosen.trips}
    sections = {tr("For the containers"): all_items(planned), tr("For the trucks, as advice"): all_items(advised)}
    if not any(sections.values()):
        return []

    warnings = []
    if planned:
        warnings += subject.status.of_stage(Stage.LOAD)
    if all_items(advised):
        warnings += subject.status.of_stage(Stage.COLLECT)
    paper = Paper(
        title=tr("List of materials"),
        subtitle=with_plan_date(scenario.hub.id, scenario),
        warnings=list(dict.fromkeys(warnings)),
        note=tr("Wood is in running metres, without waste. The loading sheets give each item's size and place."),
    )
    for title, items in sections.items():
        if items:
            add_titled_table(paper, title, material_table(scenario, items).without_blank_columns(), _TABLE_SHARE)
    by_load = materials_by_load(scenario, planned | advised)
    add_titled_table(paper, by_load.title, by_load, _TABLE_SHARE)
    return [paper]
