"""Makes up one train after another. Each is offered its own bookings, and what the earlier ones left."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from msgspec.structs import replace

from engine.depart.reasons import free_slots
from engine.model.direction import is_return
from engine.model.figures import stage_figures
from engine.model.flow import RailUnit
from engine.model.pins import held_bookings
from engine.model.plan import Booking, Car, LeftBehind, Plan, Stage, StageReport, Train
from engine.model.rail.line import rail_km
from engine.model.rail.tariff import RailLoad, aboard, account, rail_loads, total, train_names
from engine.model.scenario import Scenario, Wagonload
from engine.runtime.control import Progress, RunControl
from engine.stack.one_train import StackMethod, make_up
from engine.stack.problem import Candidates, aboard_cars
from engine.stack.reasons import Refusal, why_left
from engine.text.language import tr

_FAIR_SHARES = 1.5  # a train may take this many times its share of the time, since most need less


def make_trains(method: StackMethod, name: str, scenario: Scenario, earlier: Plan, control: RunControl) -> Plan:
    """Makes up trains for the bookings of `earlier`. A booking changes only if its unit rolls over to a later train."""
    maker = _TrainMaker(scenario, earlier)
    departures = train_names(scenario, earlier)
    for number, departure in enumerate(departures):
        maker.make_train(departure, departures[number + 1 :], method, control)
    return maker.plan(name)


class _TrainMaker:
    """The trains made up so far, and the loads that still wait."""

    def __init__(self, scenario: Scenario, earlier: Plan) -> None:
        self._scenario = scenario
        self._earlier = earlier
        self._loads = rail_loads(scenario, earlier)
        self._booked_on = {booking.unit: booking.departure for booking in earlier.bookings}
        self._booking_counts = Counter(self._booked_on.values())
        self._pinned_bookings = held_bookings(earlier)
        self._earlier_cars = {train.departure: train.cars for train in earlier.trains}

        self._on_pinned_cars = set[str]()
        for train in earlier.trains:
            self._on_pinned_cars.update(aboard_cars(car for car in train.cars if car.pinned))
        not_waiting = self._on_pinned_cars | set(earlier.left(Stage.DEPART))
        self._waiting = {name: load for name, load in self._loads.items() if name not in not_waiting}

        self._trains: list[Train] = []
        self._gap = 0.0  # the most by which other trains could beat their benefit
        self._refusals = defaultdict[str, list[Refusal]](list)  # by load

    def make_train(self, departure: str, later: Sequence[str], method: StackMethod, control: RunControl) -> None:
        """Makes up the next train, if anything could ride on it. The last of the `later` ones is the return train."""
        candidates = self._candidates(departure, later)
        earlier_cars = self._earlier_cars.get(departure, ())
        if not candidates.loads and not any(car.pinned for car in earlier_cars):
            return

        share = min(1, _FAIR_SHARES * len(candidates.loads) / max(len(self._waiting), 1))
        with control.limited(control.seconds_left * share) as part:
            show = partial(self._report_progress, part, departure)
            train, gap = make_up(self._scenario, self._loads, candidates, earlier_cars, method, part, show)

        self._gap += gap
        if train.cars:
            self._trains.append(train)
        for name in aboard_cars(train.cars):
            self._waiting.pop(name, None)
        refusal = Refusal(self._scenario, candidates, train)
        for load in candidates.loads:
            if load.id in self._waiting:
                self._refusals[load.id].append(refusal)

    def _candidates(self, departure: str, later: Sequence[str]) -> Candidates:
        loads = [load for load in self._waiting.values() if self._may_ride(load, departure, later)]
        rolled_over = {load.id for load in loads if self._booked_on.get(load.id, departure) != departure}
        return Candidates(departure, loads, self._pinned_bookings, rolled_over, self._free_slots(departure))

    def _free_slots(self, departure: str) -> int | None:
        services = self._scenario.departures.get(departure)
        if not services or services[0].slots is None:
            return None
        return services[0].slots - self._booking_counts[departure]

    def _may_ride(self, load: RailLoad, departure: str, later: Sequence[str]) -> bool:
        scenario = self._scenario
        is_return_train = not later
        if is_return(scenario, load) != is_return_train:
            return False
        booked_on = self._booked_on.get(load.id)
        is_the_only_train = is_return_train or not departure
        if is_the_only_train or booked_on == departure:
            return True

        if not scenario.service(departure, load.destination):
            return False
        if load.id in self._pinned_bookings or booked_on in later:
            return False
        if isinstance(load, Wagonload) and not self._booking_counts[departure]:
            # It waits for a train that runs anyway, if there is one.
            return not any(self._booking_counts[name] and scenario.service(name, load.destination) for name in later)
        return True

    def _report_progress(self, control: RunControl, departure: str, cars: list[Car]) -> None:
        """Reports the figures of the trains so far, with these cars as the next."""
        trains = [*self._trains, Train(departure, tuple(cars))]
        whole = total([account(self._scenario, train, self._loads) for train in trains if train.cars])
        control.report(Progress(Stage.STACK, {"cars": whole.cars, "benefit": whole.benefit}))

    def plan(self, method_name: str) -> Plan:
        """Returns the earlier plan with the trains, and with each unit booked on the one that it rides."""
        departures = dict(self._booked_on)
        for train in self._trains:
            for name in aboard_cars(train.cars):
                if name in departures:
                    departures[name] = train.departure
        bookings = tuple(Booking(name, departure) for name, departure in departures.items())
        plan = replace(self._earlier, trains=tuple(self._trains), bookings=bookings)

        slots = free_slots(self._scenario, plan)
        left_behind = []
        for name, load in sorted(self._waiting.items()):
            reason = why_left(self._scenario, load, self._refusals[name], slots)
            left_behind.append(LeftBehind(Stage.STACK, name, 1, reason))
        return plan.with_result(self._report(method_name, plan), left_behind)

    def _report(self, method_name: str, plan: Plan) -> StageReport:
        scenario = self._scenario
        notes = (*_notes_on_dates(scenario, plan, self._loads), *_notes_on_distances(scenario, self._loads))
        # Beside pinned cars, a bound would hold only as long as the pins do.
        if self._on_pinned_cars or math.isinf(self._gap):
            return StageReport(Stage.STACK, method_name, notes=notes)
        bound = stage_figures(scenario, plan, Stage.STACK)["benefit"] + self._gap
        return StageReport(Stage.STACK, method_name, bounds={"benefit": bound}, proven=self._gap == 0, notes=notes)


def _notes_on_dates(scenario: Scenario, plan: Plan, loads: Mapping[str, RailLoad]) -> Iterator[str]:
    """Yields a note for each train outside the timetable that cannot leave today."""
    for train in plan.trains:
        if train.departure in scenario.departures:
            continue
        units = [load for load in aboard(train, loads) if isinstance(load, RailUnit)]
        ready_day = max((unit.ready_day for unit in units), default=0)
        if ready_day > 0:
            name = train.departure or tr("The train")
            yield tr("{} has no date, and cannot leave before day {}, when its last unit is ready.", name, ready_day)


def _notes_on_distances(scenario: Scenario, loads: Mapping[str, RailLoad]) -> Iterator[str]:
    """Yields a note for each journey whose length is not known."""
    load_by_journey = {(load.origin or scenario.hub.id, load.destination): load for load in loads.values()}
    for (origin, destination), load in sorted(load_by_journey.items()):
        if not rail_km(scenario, load):
            yield tr(
                "No distance from {} to {} is known, so the benefit counts only its base fares.", origin, destination
            )
