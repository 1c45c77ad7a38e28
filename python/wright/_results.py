"""Solving and evaluating."""

import json
import os
from functools import cached_property
from typing import Any

from wright import _core
from wright._instances import Instance, native_of
from wright._json import solution_text
from wright._progress import Watcher, raise_with, watching
from wright._tables import Table


def plain_solution(members: dict[str, Any] | None) -> Any:
    """Return the one list of a solution that has only one."""
    if members and list(members) in (["sequence"], ["batches"]):
        return next(iter(members.values()))
    return members


class _Scheduled:
    """What results and evaluations share. Their JSON is parsed when it is first needed."""

    def __init__(self, shop: Instance, text: str, verdict: str) -> None:
        self.instance = shop
        self._text = text
        self._verdict = verdict

    def to_dict(self) -> dict[str, Any]:
        """Return what the command line's `--json` writes."""
        return dict(json.loads(self._text))

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    @cached_property
    def _solution(self) -> dict[str, Any] | None:
        return self.to_dict()["solution"] or None

    @property
    def solution(self) -> Any:
        """A list of jobs or of batch sizes, or a dict where the model needs more; or None."""
        return plain_solution(json.loads(json.dumps(self._solution)))

    @cached_property
    def schedule(self) -> Table:
        """A row for each operation or setup, with its `machine`, `start` and `end`."""
        return Table(self._fields["schedule"])

    @cached_property
    def jobs(self) -> Table:
        """A row for each job, with its `end`, `due_date` and `lateness`, as `--json` has them."""
        return Table(self._fields.get("jobs", []))

    def to_dataframe(self) -> Any:
        """Return the schedule as a pandas DataFrame."""
        return self.schedule.to_dataframe()

    def gantt(self, path: str | os.PathLike[str] | None = None) -> str:
        """Return the Gantt chart as SVG, and write it to `path` if one is given."""
        solution = json.dumps(self._solution) if self._solution else None
        chart = _core.gantt(native_of(self.instance), solution, self._verdict)
        if path is not None:
            _core.write_file(path, [".svg"], [chart])
        return chart

    def _repr_svg_(self) -> str:
        return self.gantt()

    def __repr__(self) -> str:
        return f"<wright.{type(self).__name__} of {self.instance.name}: {self._verdict}>"


class Result(_Scheduled):
    """What `solve` found. In a notebook it shows its Gantt chart."""

    status: str
    """`optimal`, `feasible` (not proved), `infeasible` (proved) or `unknown`."""
    objective: float | None

    @property
    def lower_bound(self) -> float | None:
        """No schedule is below it."""
        return self._number("lower_bound")

    @property
    def gap(self) -> float | None:
        """(objective - lower_bound) / |objective|."""
        return self._number("gap")

    @property
    def method(self) -> str:
        """The method that was used."""
        return str(self._fields["method"])

    @property
    def stopped_by(self) -> str | None:
        """`time-limit`, `gap`, `interrupt` or `gpu-fault`; None if it ran to its end."""
        return self._fields["stopped_by"] or None

    @property
    def stats(self) -> dict[str, Any]:
        """`seconds`, `nodes` and the other counts."""
        return dict(self._fields["stats"])

    @property
    def count(self) -> int | None:
        """How many solutions the list has before it is cut; None if no list was asked for."""
        return self._fields.get("count")

    @cached_property
    def solutions(self) -> Table:
        """A row for each listed solution, best first, with its `objective` and `solution`."""
        listed = self.to_dict().get("solutions", [])
        return Table(row | {"solution": plain_solution(row["solution"])} for row in listed)

    def _number(self, field: str) -> float | None:
        return None if self._fields[field] is None else float(self._fields[field])


class Evaluation(_Scheduled):
    """What `evaluate` found. In a notebook it shows its Gantt chart."""

    @property
    def objective(self) -> float:
        """The score, also if the solution is infeasible."""
        return float(self._fields["objective"])

    @property
    def feasible(self) -> bool:
        """Whether it meets every constraint."""
        return bool(self._fields["feasible"])

    @property
    def reason(self) -> str | None:
        """The constraint that it breaks."""
        return self._fields["reason"] or None


def search_options(
    method: str, backend: str, threads: int, time_limit: float | None, gap: float, memory_limit: int
) -> _core.Options:
    """Raise ValueError for what does not even have the right type."""
    try:
        return _core.options(method, backend, threads, time_limit, gap, memory_limit)
    except TypeError:
        raise ValueError(
            "method and backend must be text, time_limit and gap numbers, "
            "and threads and memory_limit (in bytes) whole numbers from 0"
        ) from None


def solve(
    shop: Instance,
    *,
    time_limit: float | None = None,
    method: str = "auto",
    gap: float = 0,
    start: Any = None,
    backend: str = "auto",
    threads: int = 0,
    memory_limit: int = 0,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Watcher = False,
    best: int | None = None,
    all_optima: bool = False,
    within: float | None = None,
    max_solutions: int = 1000,
) -> Result:
    """Find a schedule and prove it optimal, with the options of `wright solve`.

    `time_limit` is in seconds and `memory_limit` in bytes; 0 threads is every core. `start` is a
    solution or a result. `progress` is True for a bar, or a function that gets a `Progress` up to
    ten times a second. Other Python threads run meanwhile. Ctrl-C raises `Interrupted`, which holds
    the best schedule so far. If the GPU asked for cannot be used, that is a RuntimeError.

    `best`, `all_optima` or `within` (0.02 for 2%) also fills `solutions` and `count`.
    """
    options = search_options(method, backend, threads, time_limit, gap, memory_limit)
    try:
        if best == 0:
            raise TypeError
        options.best, options.all_optima = best or 0, bool(all_optima)
        options.max_solutions = max_solutions
        if within is not None:
            options.within = within
    except TypeError:
        raise ValueError(
            "best must be a whole number from 1, max_solutions one from 0, "
            "and within a number (write 2% as 0.02)"
        ) from None
    arguments = (
        native_of(shop),
        options,
        None if start is None else solution_text(start),
        checkpoint,
    )
    if progress:
        with watching(progress) as report:
            outcome = _core.solve(*arguments, report)
    else:
        outcome = _core.solve(*arguments, None)
    status, objective, text, verdict, gpu_fault, raised = outcome
    result = Result(shop, text, verdict)
    result.status = status
    result.objective = objective
    raise_with(result, raised, gpu_fault)
    return result


def evaluate(shop: Instance, solution: Any) -> Evaluation:
    """Score a list of jobs, names or batch sizes, a solution's dict or a result."""
    text, verdict, parsed = _core.evaluate(native_of(shop), solution_text(solution))
    evaluation = Evaluation(shop, text, verdict)
    evaluation._solution = json.loads(parsed)
    return evaluation
