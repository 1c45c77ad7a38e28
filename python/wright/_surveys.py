"""Landscapes and fronts."""

import json
import os
from collections.abc import Iterable
from numbers import Real
from typing import Any

from wright import _core
from wright._instances import Instance, native_of
from wright._progress import Watcher, raise_with, watching
from wright._results import evaluate, plain_solution, search_options
from wright._tables import Table


class _Survey:
    """What landscapes and fronts share."""

    def __init__(self, document: str, text: str, plot: str) -> None:
        self._document, self._text, self._plot = document, text, plot
        fields = self.to_dict()
        self.status: str = fields["status"]
        self.stopped_by: str | None = fields["stopped_by"]
        self.stats: dict[str, Any] = fields["stats"]

    def to_dict(self) -> dict[str, Any]:
        """Return what the command line's `--json` writes."""
        return dict(json.loads(self._document))

    def plot(self, path: str | os.PathLike[str] | None = None) -> str:
        """Return the plot as SVG, and write it to `path` if one is given."""
        if path is not None:
            _core.write_file(path, [".svg"], [self._plot])
        return self._plot

    def _repr_svg_(self) -> str:
        return self._plot

    def __repr__(self) -> str:
        return self._text


class Landscape(_Survey):
    """What `landscape` found. In a notebook it shows its histogram.

    Unless `status` is `complete`, the figures are None and the tables empty. `to_dict()["seen"]`
    then describes the solutions that were scored.
    """

    def __init__(self, document: str, text: str, plot: str) -> None:
        super().__init__(document, text, plot)
        fields = self.to_dict()
        self.total: int | None = fields["total"]
        self.feasible: int | None = fields["feasible"]
        self.optima: int | None = fields["optima"]
        self.best: float | None = fields["best"]
        self.worst: float | None = fields["worst"]
        self.mean: float | None = fields["mean"]
        self.standard_deviation: float | None = fields["standard_deviation"]
        self.ranks = Table(fields["ranks"] or [])
        self.heuristics = Table(fields["heuristics"] or [])
        bins = fields["histogram"] or {"edges": [], "counts": []}
        self.histogram = Table(
            {"from": bins["edges"][i], "below": bins["edges"][i + 1], "count": count}
            for i, count in enumerate(bins["counts"])
        )

    def to_dataframe(self) -> Any:
        """Return the histogram as a pandas DataFrame."""
        return self.histogram.to_dataframe()


class Front(_Survey):
    """What `front` found. In a notebook it shows its plot."""

    points: Table
    """A row for each point, with a value for each objective and a `solution`."""

    def __init__(self, document: str, text: str, plot: str) -> None:
        super().__init__(document, text, plot)
        fields = self.to_dict()
        self.objectives: list[str] = fields["objectives"]
        self.points = Table(
            dict(zip(self.objectives, point.pop("objectives"), strict=True))
            | point
            | {"solution": plain_solution(point["solution"])}
            for point in fields["front"]
        )

    def to_dataframe(self) -> Any:
        """Return the points as a pandas DataFrame."""
        return self.points.to_dataframe()


def _value_to_rank(shop: Instance, ranked: Any) -> float:
    if isinstance(ranked, Real):
        return float(ranked)
    evaluation = evaluate(shop, ranked)
    if not evaluation.feasible:
        raise ValueError(f"a solution has no rank, because it is infeasible: {evaluation.reason}")
    return evaluation.objective


def landscape(
    shop: Instance,
    *,
    ranks: Iterable[Any] | float = (),
    heuristics: Iterable[str] | str | None = None,
    bins: int = 0,
    time_limit: float | None = None,
    backend: str = "auto",
    threads: int = 0,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Watcher = False,
) -> Landscape:
    """Score every solution, and return the distribution of the values.

    `ranks` lists values, solutions or results to rank. `heuristics` names the built-in ones to run
    and rank; the default is all. 0 `bins` suits them to the values. The rest is as for `solve`.
    """
    native = native_of(shop)
    listed = ranks if isinstance(ranks, Iterable) else [ranks]
    values = [_value_to_rank(shop, each) for each in listed]
    if heuristics is None:
        heuristics = native.heuristics
    names = [heuristics] if isinstance(heuristics, str) else [str(name) for name in heuristics]
    if not isinstance(bins, int) or abs(bins) >= 2**31:
        raise ValueError(f"bins is {bins!r:.60}; it must be a whole number from 0 to 4096")
    options = search_options("auto", backend, threads, time_limit, 0, 0)
    with watching(progress) as report:
        *texts, gpu_fault, raised = _core.landscape(
            native, values, names, bins, options, checkpoint, report
        )
    found = Landscape(*texts)
    raise_with(found, raised, gpu_fault)
    return found


def front(
    shop: Instance,
    objectives: Iterable[str] | str,
    *,
    time_limit: float | None = None,
    method: str = "auto",
    backend: str = "auto",
    threads: int = 0,
    memory_limit: int = 0,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Watcher = False,
) -> Front:
    """Find the Pareto front of two objectives, such as `["makespan", "total-tardiness"]`.

    The options are as for `solve`.
    """
    names = objectives.split(",") if isinstance(objectives, str) else objectives
    options = search_options(method, backend, threads, time_limit, 0, memory_limit)
    with watching(progress) as report:
        *texts, gpu_fault, raised = _core.front(
            native_of(shop), [str(name).strip() for name in names], options, checkpoint, report
        )
    found = Front(*texts)
    raise_with(found, raised, gpu_fault)
    return found
