"""Why a load rides on no train, in a planner's words. Each train that it was offered to is named with its limit."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property, reduce

from msgspec.structs import replace

from engine.depart.reasons import BookingReasons, free_slots, usable_departures
from engine.model.flow import RailUnit, rail_units
from engine.model.plan import Plan, Stage, Train
from engine.model.rail.tariff import RailLoad, journey_of
from engine.model.scenario import Scenario
from engine.stack.pairing import PAIRED_FT, carries
from engine.stack.partners import fits_some_car, possible_cars
from engine.stack.problem import Candidates, aboard_cars
from engine.text import wording
from engine.text.language import tr


class _Limit(Enum):
    """What keeps a load off one train."""

    LENGTH = auto()
    SLOTS = auto()
    SLOTS_FOR_PARTNERS = auto()  # it has a slot, but those that must share its car have none
    NO_PARTNER = auto()
    SEARCH = auto()  # no limit does: the method ran out of time, or is not exact
    # These held when the unit was left unbooked, and other units have changed trains since.
    EARLIER_LENGTH = auto()
    EARLIER_SLOTS = auto()


class Refusal:
    """A train that was made up without some of its candidates."""

    def __init__(self, scenario: Scenario, candidates: Candidates, train: Train) -> None:
        self._scenario = scenario
        self.candidates = candidates
        self.train = train

    @cached_property
    def _units_left(self) -> dict[tuple[str, str], list[RailUnit]]:
        """The rail units that it did not take, in the groups that may share a car."""
        seated = set(aboard_cars(self.train.cars))
        groups = defaultdict(list)
        for load in self.candidates.loads:
            if isinstance(load, RailUnit) and load.id not in seated:
                groups[journey_of(self._scenario, load)].append(load)
        return groups

    def limits(self, load: RailLoad, slots: float) -> list[_Limit]:
        """Returns what kept the load off the train, which has so many free slots."""
        settings = self._scenario.settings
        rolled_over = self.candidates.rolled_over
        is_full = _is_full(self._scenario, self.train)
        if load.id in rolled_over and not slots:
            return [_Limit.LENGTH, _Limit.SLOTS] if is_full else [_Limit.SLOTS]
        if not isinstance(load, RailUnit):
            return [_Limit.LENGTH if is_full else _Limit.SEARCH]

        others = self._units_left[journey_of(self._scenario, load)]
        if not any(possible_cars(settings, load, others)):
            return [_Limit.NO_PARTNER]
        if is_full:
            return [_Limit.LENGTH]
        for units in possible_cars(settings, load, others):
            if sum(unit.id in rolled_over for unit in units) <= slots:
                return [_Limit.SEARCH]
        return [_Limit.SLOTS_FOR_PARTNERS]


def why_left(scenario: Scenario, load: RailLoad, refusals: Sequence[Refusal], slots: Mapping[str, float]) -> str:
    """`refusals` are of all the trains that the load was offered to. `slots` are the free ones of each departure."""
    if not refusals:
        return tr("No coming departure goes to {}", load.destination)
    if isinstance(load, RailUnit) and not fits_some_car(scenario.settings, load):
        return _why_no_car(scenario, load)

    trains_by_limit = defaultdict(list)
    for refusal in refusals:
        departure = refusal.train.departure
        for limit in refusal.limits(load, slots.get(departure, math.inf)):
            trains_by_limit[limit].append(departure)
    reason = _in_words(scenario, load, trains_by_limit)

    last = refusals[-1]
    is_pinned = load.id in last.candidates.pinned
    if is_pinned and isinstance(load, RailUnit) and _has_later_departure(scenario, load, last.train.departure):
        return tr("{}. Its booking is pinned, so it takes no later departure", reason)
    return reason


def with_unbooked_explained(scenario: Scenario, earlier: Plan, plan: Plan, too_short: Collection[str]) -> Plan:
    """Gives the units without a booking the reasons that hold now that the trains are made up.

    The depart stage knows only slots. But the trains that were `too_short` have been booked again within their length,
    and units that rolled over have left slots behind them.
    """
    if not plan.left(Stage.DEPART):
        return plan
    units = rail_units(scenario, plan)
    slots_before = free_slots(scenario, earlier)
    slots = free_slots(scenario, plan)
    booking_reasons = BookingReasons(scenario, plan)
    full = {train.departure for train in plan.trains if _is_full(scenario, train)}

    def limit_of(departure: str) -> _Limit:
        if not slots[departure]:
            return _Limit.SLOTS
        if departure in full:
            return _Limit.LENGTH
        return _Limit.EARLIER_LENGTH if departure in too_short else _Limit.EARLIER_SLOTS

    def reason_for(unit: RailUnit, usable: list[str]) -> str:
        if not any(slots[departure] for departure in usable):
            return booking_reasons.why_not_booked(unit)
        if not fits_some_car(scenario.settings, unit):
            return _why_no_car(scenario, unit)
        trains_by_limit = defaultdict(list)
        for departure in usable:
            trains_by_limit[limit_of(departure)].append(departure)
        return _in_words(scenario, unit, trains_by_limit)

    entries_before = set(earlier.left_behind)
    left_behind = []
    for entry in plan.left_behind:
        if entry.stage == Stage.DEPART and entry.id in units:
            usable = usable_departures(scenario, units[entry.id])
            # One that came unbooked although it could have had a slot, as after a hand edit, has a reason of its own.
            has_own_reason = entry in entries_before and any(slots_before[departure] for departure in usable)
            if not has_own_reason:
                entry = replace(entry, reason=reason_for(units[entry.id], usable))
        left_behind.append(entry)
    return replace(plan, left_behind=tuple(left_behind))


def _is_full(scenario: Scenario, train: Train) -> bool:
    max_cars = scenario.settings.max_cars
    return max_cars is not None and len(train.cars) >= max_cars


def _has_later_departure(scenario: Scenario, unit: RailUnit, departure: str) -> bool:
    return departure in usable_departures(scenario, unit)[:-1]


def _in_words(scenario: Scenario, load: RailLoad, trains_by_limit: Mapping[_Limit, list[str]]) -> str:
    """Returns a sentence for each limit."""
    sentences = [_sentence(scenario, load, limit, departures) for limit, departures in trains_by_limit.items()]
    return reduce(lambda text, sentence: tr("{}. {}", text, sentence), sentences)


def _sentence(scenario: Scenario, load: RailLoad, limit: _Limit, departures: list[str]) -> str:
    trains = wording.listing(departures)  # blank for the one train of a day without a timetable
    cars = wording.count(scenario.settings.max_cars or 0, "car")
    match limit:
        case _Limit.LENGTH if len(departures) == 1:
            return tr("{} is full at {}", trains or tr("The train"), cars)
        case _Limit.LENGTH:
            return tr("{} are full at {} each", trains, cars)
        case _Limit.SLOTS:
            return tr("No slot is free on {}", trains)
        case _Limit.SLOTS_FOR_PARTNERS:
            return tr("Too few slots are free on {} for it and what must share its well car", trains)
        case _Limit.NO_PARTNER:
            assert isinstance(load, RailUnit)
            return _why_no_partner(scenario, load)
        case _Limit.SEARCH:
            return tr("The search found no place for it on {}", trains or tr("the train"))
        case _Limit.EARLIER_LENGTH:
            return tr("The limit of {} left no room on {} when the units were booked", cars, trains)
        case _Limit.EARLIER_SLOTS:
            return tr("No slot was free on {} when the units were booked", trains)


def _why_no_car(scenario: Scenario, unit: RailUnit) -> str:
    if not scenario.settings.flat_cars:
        return tr("It is too heavy or too high for a well car, and flat cars are switched off")
    size = tr("{} and {} high", wording.weight(unit.gross_g), wording.length(unit.outer_height_mm))
    return tr("At {}, it passes the limits of a flat car, and no well car takes it", size)


def _why_no_partner(scenario: Scenario, unit: RailUnit) -> str:
    settings = scenario.settings
    if unit.size_ft != PAIRED_FT:
        needs = tr("a base that carries it")
    elif carries(settings, [unit, unit], None):
        needs = tr("a like 20 ft unit beside it")
    else:
        needs = tr("a lighter 20 ft unit beside it")
    if settings.flat_cars:
        return tr(
            "A well car needs {}; none is left for {}, and it passes the limits of a flat car", needs, unit.destination
        )
    return tr("A well car needs {}; none is left for {}, and flat cars are switched off", needs, unit.destination)
