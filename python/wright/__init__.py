"""Proven optimal schedules for shops whose workers learn and forget.

Make an instance with `flow_shop`, `instance`, `read` or `generate`; then `solve` it, `evaluate` a
solution, or measure heuristics with `gap`. `landscape` and `front` look at all solutions.
Jobs count from 1, and a list that holds a 0 counts from 0. Bad input raises `ValueError`.
"""

from wright._core import version as __version__
from wright._instances import Instance, flow_shop, generate, instance, read, read_all
from wright._progress import Interrupted, Progress
from wright._results import Evaluation, Result, evaluate, solve
from wright._studies import Study, gap
from wright._surveys import Front, Landscape, front, landscape
from wright._tables import Table

__all__ = [
    "Evaluation",
    "Front",
    "Instance",
    "Interrupted",
    "Landscape",
    "Progress",
    "Result",
    "Study",
    "Table",
    "__version__",
    "evaluate",
    "flow_shop",
    "front",
    "gap",
    "generate",
    "instance",
    "landscape",
    "read",
    "read_all",
    "solve",
]

# Pickles name classes by their module, and only this one is public.
for _class in (Evaluation, Front, Instance, Interrupted, Landscape, Progress, Result, Study, Table):
    _class.__module__ = __name__
