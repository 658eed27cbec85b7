"""Why a trip gets no vehicle or no dock: which of them binds."""

from engine.dispatch.jobs import ANY_TYPE, Job, Problem, Schedule
from engine.text import wording
from engine.text.language import tr
from engine.text.wording import clock

_A_WEEK_S = 7 * 86_400  # a later limit stands for none


def never_served(problem: Problem, job: Job) -> str:
    """The reason, or nothing if the job could be served were it the only one."""
    if not problem.docks:
        return tr("There is no dock to unload it")
    if not problem.kinds:
        return tr("No vehicle is available")
    if job.first_start > job.last_start:
        return tr("It cannot be back before {}; its window ends at {}", clock(job.first_start), clock(job.last_start))
    if any(_first_gap(problem, job, dock, []) is not None for dock in range(len(problem.docks))):
        return ""
    first = min(problem.docks, key=lambda dock: dock.opens_s)
    if first.opens_s > job.last_start:
        return tr(
            "Its window ends at {}; the first dock, {}, opens at {}",
            clock(job.last_start),
            first.id,
            clock(first.opens_s),
        )
    last = max(
        (dock for dock in problem.docks if dock.closes_s is not None),
        key=lambda dock: (dock.closes_s or 0) - dock.unload_s,
    )
    hours = tr("{} needs {} min and closes at {}", last.id, last.unload_s // 60, clock(last.closes_s or 0))
    return tr("It can be unloaded from {}; {}", clock(max(job.first_start, last.opens_s)), hours)


def crowded_out(problem: Problem, job: Job, schedule: Schedule) -> str:
    gaps = (_first_gap(problem, job, dock, schedule) for dock in range(len(problem.docks)))
    if all(gap is None for gap in gaps):
        until = tr("to {}", clock(job.last_start)) if job.last_start < _A_WEEK_S else tr("until closing")
        names = (
            wording.listing(sorted(dock.id for dock in problem.docks))
            if len(problem.docks) <= 4
            else tr("all {} docks", len(problem.docks))
        )
        return tr("No dock is free from {} {}: other trips fill {}", clock(job.first_start), until, names)
    kinds = [kind for number, kind in enumerate(problem.kinds) if job.vehicle_type in (number, ANY_TYPE)]
    fleet = wording.listing(f"{kind.count} × {kind.id}" if kind.count else kind.id for kind in kinds)
    leaving = tr(", leaving by {},", clock(job.last_leave)) if job.last_leave < _A_WEEK_S else ""
    return tr(
        "No vehicle is free for {} h{} while a dock is: other trips take up {}", clock(job.duration), leaving, fleet
    )


def _first_gap(problem: Problem, job: Job, number: int, schedule: Schedule) -> int | None:
    dock = problem.docks[number]
    start = max(job.first_start, dock.opens_s)
    for other in sorted(slot.start for slot in schedule if slot and slot.dock == number):
        if other < start + dock.unload_s:
            start = max(start, other + dock.unload_s)
    fits = start <= job.last_start and (dock.closes_s is None or start + dock.unload_s <= dock.closes_s)
    return start if fits else None
