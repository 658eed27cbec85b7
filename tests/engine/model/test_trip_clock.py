"""The trip clock against a truck that is followed second by second."""

from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st

from engine.model.plan import Stop, Trip
from engine.model.road.timing import drive
from engine.model.road.trip_clock import Hours, advance, back_at, leave_for, leaving_at
from engine.model.scenario import BookedTrip
from tests.builders import HOUR, road_day, shipper

DAY_END = 200
HOURS = st.builds(
    lambda opens, open_for, service: Hours(opens, opens + open_for, service),
    st.integers(0, 40),
    st.integers(0, 80),
    st.integers(0, 5),
)
LEGS = st.lists(st.tuples(st.integers(0, 10), HOURS), min_size=1, max_size=4)


def ticked(legs, now):
    """When the truck is done, and how many seconds late it is at each place."""
    late = []
    for driving_s, hours in legs:
        now += driving_s
        late.append(len(range(hours.closes_s, now)))
        while now < hours.opens_s:
            now += 1
        now += hours.service_s
    return now, late


def clocks_along(legs, leaves_s):
    clocks = [leaving_at(leaves_s)]
    for driving_s, hours in legs:
        clocks.append(advance(clocks[-1], driving_s, hours))
    return clocks[1:]


@given(LEGS, st.integers(0, 60))
def test_times_and_lateness(legs, leaves_s):
    clocks = clocks_along(legs, leaves_s)
    assert (clocks[-1].leaves_s, [clock.late_s for clock in clocks]) == ticked(legs, leaves_s)


@given(LEGS.filter(lambda legs: not any(ticked(legs, 0)[1])), st.integers(0, 50))
def test_one_drive_tells_the_times_for_any_later_start(legs, slack_s):
    end = clocks_along(legs, 0)[-1]
    trip = SimpleNamespace(duration_s=end.duration_s, last_leave_s=end.last_leave_s, first_back_s=end.leaves_s)
    in_time = [leaves_s for leaves_s in range(DAY_END) if not any(ticked(legs, leaves_s)[1])]
    assert in_time == list(range(end.last_leave_s + 1))
    assert [back_at(trip, leaves_s) for leaves_s in in_time] == [ticked(legs, leaves_s)[0] for leaves_s in in_time]

    back_by_s = end.leaves_s + slack_s
    assert leave_for(trip, back_by_s) == max(leaves_s for leaves_s in in_time if back_at(trip, leaves_s) <= back_by_s)


def test_a_plans_trip_waits_loads_and_returns():
    places = [shipper("A", 60, opens_s=8 * HOUR, service_s=HOUR), shipper("B", 120, closes_s=9 * HOUR)]
    driven = drive(road_day([], places), Trip("T", "van", 0, 6 * HOUR, (Stop("A", ()), Stop("B", ()))))
    at_a, at_b = driven.calls
    assert (at_a.arrives_s, at_a.starts_s, at_a.leaves_s, at_a.late_s) == (7 * HOUR, 8 * HOUR, 9 * HOUR, 0)
    assert at_b.late_s == HOUR
    assert (driven.distance_m, driven.back_s, driven.back.duration_s) == (240_000, 12 * HOUR, 5 * HOUR)


def test_a_booked_trip_takes_its_stated_time():
    day = road_day([], [], booked=[BookedTrip(id="B", duration_s=2 * HOUR)])
    assert drive(day, Trip("B", "van", 0, HOUR)).back_s == 3 * HOUR
