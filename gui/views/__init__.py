"""Drawings of a plan. They hold no planning logic.

The rooms `gantt`, `loads`, `maps` and `trains` do not know each other. They share `texts` and the loose modules.
"""
