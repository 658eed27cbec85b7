"""A schedule that grants the earlier slots wherever they still fit, and puts the other trips in the gaps."""

from collections import Counter
from collections.abc import Iterator

from engine.dispatch.jobs import ANY_TYPE, Problem, Schedule, Slot

Span = tuple[int, int]


def around(problem: Problem, wishes: Schedule) -> Schedule:
    """Pinned slots come first, then trips that have left, then the busiest vehicles, in case the fleet has shrunk."""
    board, busy = _Board(problem, wishes), Counter(slot.vehicle for slot in wishes if slot)
    wished = [(number, slot) for number, slot in enumerate(wishes) if slot]
    for number, slot in problem.pinned.items():
        board.take(number, slot)
    for number, slot in sorted(
        wished, key=lambda wish: (wish[0] not in problem.bound, -busy[wish[1].vehicle], wish[1])
    ):
        if number not in problem.pinned and board.is_free(number, slot):
            board.take(number, slot)
        elif number in problem.bound:
            board.insert(number)
    jobs = problem.jobs
    for number in sorted(range(len(jobs)), key=lambda n: (jobs[n].last_leave, jobs[n].last_start, -problem.weights[n])):
        board.insert(number)
    return board.schedule


class _Board:
    def __init__(self, problem: Problem, wishes: Schedule) -> None:
        self._problem, self._wishes = problem, wishes
        self.schedule: Schedule = [None] * len(problem.jobs)
        self._docks: list[list[Span]] = [[] for _ in problem.docks]
        self._vehicles: dict[tuple[int, int], list[Span]] = {}  # by type and number
        self._unused = 1 + max((slot.vehicle for slot in wishes if slot), default=0)

    def take(self, number: int, slot: Slot) -> None:
        end = slot.start + self._problem.docks[slot.dock].unload_s
        self.schedule[number], self._unused = slot, max(self._unused, slot.vehicle + 1)
        self._docks[slot.dock].append((slot.start, end))
        self._vehicles.setdefault(slot[:2], []).append((self._problem.jobs[number].leaves(slot.start), end))

    def is_free(self, number: int, slot: Slot) -> bool:
        return self._dock_is_free(number, slot.dock, slot.start) and self._vehicle_is_free(number, slot)

    def insert(self, number: int) -> None:
        if self.schedule[number]:
            return
        job, wish = self._problem.jobs[number], self._wishes[number]

        def cost(slot: Slot) -> tuple:
            is_another = bool(wish and slot.vehicle != wish.vehicle)
            return slot[:2] not in self._vehicles, job.waiting(slot.start), is_another, slot.start, slot

        if slot := min(self._free_slots(number), key=cost, default=None):
            self.take(number, slot)

    def _free_slots(self, number: int) -> Iterator[Slot]:
        """The earliest for each vehicle and dock."""
        problem, job = self._problem, self._problem.jobs[number]
        kinds = [kind for kind in range(len(problem.kinds)) if job.vehicle_type in (kind, ANY_TYPE)]
        vehicles = [*(each for each in self._vehicles if each[0] in kinds), *((kind, self._unused) for kind in kinds)]
        for dock, spans in enumerate(self._docks):
            gaps = {job.first_start, problem.docks[dock].opens_s, *(end for _, end in spans)}
            gaps = {start for start in gaps if self._dock_is_free(number, dock, start)}
            for vehicle in [problem.bound[number]] if number in problem.bound else vehicles:
                frees = (problem.kinds[vehicle[0]].earliest_s, *(end for _, end in self._vehicles.get(vehicle, ())))
                slots = (
                    Slot(*vehicle, dock, start) for start in sorted(gaps | {free + job.duration for free in frees})
                )
                sound = (
                    s for s in slots if self._vehicle_is_free(number, s) and self._dock_is_free(number, dock, s.start)
                )
                if slot := next(sound, None):
                    yield slot

    def _dock_is_free(self, number: int, dock: int, start: int) -> bool:
        job, hours = self._problem.jobs[number], self._problem.docks[dock]
        end = start + hours.unload_s
        return (
            max(job.first_start, hours.opens_s) <= start <= job.last_start
            and (hours.closes_s is None or end <= hours.closes_s)
            and _is_clear((start, end), self._docks[dock])
        )

    def _vehicle_is_free(self, number: int, slot: Slot) -> bool:
        job, kind = self._problem.jobs[number], self._problem.kinds[slot.vehicle_type]
        spans, leaves = self._vehicles.get(slot[:2], []), job.leaves(slot.start)
        in_use = sum(each[0] == slot.vehicle_type for each in self._vehicles) if not spans else 0
        return (
            job.vehicle_type in (slot.vehicle_type, ANY_TYPE)
            and leaves >= kind.earliest_s
            and (kind.count is None or in_use < kind.count)
            and (kind.trips_per_vehicle is None or len(spans) < kind.trips_per_vehicle)
            and _is_clear((leaves, slot.start + self._problem.docks[slot.dock].unload_s), spans)
        )


def _is_clear(span: Span, others: list[Span]) -> bool:
    return all(span[1] <= start or end <= span[0] for start, end in others)
