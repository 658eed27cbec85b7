"""Immutable values in whole units: millimetres, grams, seconds, metres and days. A limit of None is no limit."""
