"""Remembers which routes could be loaded, in a hash table that forgets: a new key takes the place of an old one.

An entry for a route holds FITS or FAILS. Where the order of stops matters for the load, each set of stops has an
entry too. It holds the number of orders that have failed, or _SOME_ORDER_FITS.
"""

from engine.collect.kernels.records import FAILS, FITS, UNKNOWN, Network, Search
from engine.runtime.jit import NO, Array, inlined, inner, kernel, scramble

_MOST_FAILED_ORDERS = 5  # stops that have failed in this many orders, and fitted in none, are not tried in more
_SOME_ORDER_FITS = -1
_STOP_SALT = 99  # any number, so that a stop and a truck with the same number hash differently
_UNUSED_HASH_BITS = 8  # the lowest, which are mixed least


@inlined
def _key(truck: int, stops: Array, count: int, ordered: bool) -> int:
    """A hash of the truck and the stops. Unless `ordered`, it is the same for every order."""
    key = scramble(2 * truck + (2 if ordered else 1))
    for position in range(count):
        if ordered:
            key = scramble(key + stops[position])
        else:
            key += scramble(scramble(stops[position] + _STOP_SALT))
    return key


@inlined
def _entry(net: Network, key: int) -> int:
    """The key's place in the table, whose size is a power of two."""
    return (scramble(key) >> _UNUSED_HASH_BITS) & (len(net.verdicts) - 1)


@inner
def verdict_on(net: Network, search: Search, truck: int, stops: Array, count: int) -> int:
    """FITS, FAILS or UNKNOWN, for the load of the first `count` stops."""
    key = _key(truck, stops, count, search.in_sequence)
    entry = _entry(net, key)
    if net.verdict_keys[entry] == key:
        return net.verdicts[entry]
    if search.in_sequence:
        key = _key(truck, stops, count, NO)
        entry = _entry(net, key)
        if net.verdict_keys[entry] == key and net.verdicts[entry] >= _MOST_FAILED_ORDERS:
            return FAILS
    return UNKNOWN


@kernel
def note_verdict(net: Network, in_sequence: bool, truck: int, stops: Array, verdict: int) -> None:
    key = _key(truck, stops, len(stops), in_sequence)
    entry = _entry(net, key)
    net.verdict_keys[entry] = key
    net.verdicts[entry] = verdict
    if not in_sequence:
        return

    key = _key(truck, stops, len(stops), NO)
    entry = _entry(net, key)
    failed_orders = net.verdicts[entry] if net.verdict_keys[entry] == key else 0
    net.verdict_keys[entry] = key
    if verdict == FITS or failed_orders == _SOME_ORDER_FITS:
        net.verdicts[entry] = _SOME_ORDER_FITS
    else:
        net.verdicts[entry] = min(failed_orders + 1, _MOST_FAILED_ORDERS)
