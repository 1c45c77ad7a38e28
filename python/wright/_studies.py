"""Heuristics against proven optima."""

import json
import os
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from wright import _core
from wright._instances import Instance, native_of, swept
from wright._json import solution_text
from wright._progress import Watcher, raise_with, watching
from wright._results import search_options, solve
from wright._tables import Table

Heuristic = str | Callable[[Instance], Any]


class Study:
    """What `gap` found. In a notebook it shows its report."""

    rows: Table
    """One for each instance and heuristic, with `gap_percent`, `flag` and `note`."""
    summary: Table
    """One row for each heuristic, with `mean_gap_percent` and `worst_gap_percent`."""
    groups: Table
    """One row for each group and heuristic, with the proofs' `mean_nodes` and `mean_seconds`."""

    def __init__(self, tables: str, text: str, page: str, overview: str, *reports: str) -> None:
        self._tables, self._text, self._page, self._overview = tables, text, page, overview
        self._reports = reports
        fields = self.to_dict()
        self.rows = Table(fields["rows"])
        self.summary = Table(fields["summary"])
        self.groups = Table(fields.get("groups", []))

    def to_dict(self) -> dict[str, Any]:
        """Return what `wright gap --json` writes."""
        return dict(json.loads(self._tables))

    def to_dataframe(self) -> Any:
        """Return the rows as a pandas DataFrame."""
        return self.rows.to_dataframe()

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """Return one HTML page with plots and every row, and write it to `path` if one is given.

        A path that ends in .tex gets the summary, .svg its plot, and .csv or .json the rows.
        """
        if path is None:
            return self._page
        reports = getattr(self, "_reports", ())  # a study pickled by 1.1.0 has none
        extensions = [".html", ".json", ".tex", ".csv", ".svg"][: 2 + len(reports)]
        return _core.write_file(path, extensions, [self._page, self._tables, *reports])

    def _repr_html_(self) -> str:
        return self._overview

    def __repr__(self) -> str:
        return self._text


def _labelled(heuristics: Any, shops: list[Instance]) -> dict[str, Heuristic]:
    built_in = list(dict.fromkeys(name for shop in shops for name in shop.heuristics))
    extra = list(dict.fromkeys(name for shop in shops for name in native_of(shop).extra_rules))
    if isinstance(heuristics, str) or callable(heuristics):
        heuristics = [heuristics]
    if not isinstance(heuristics, Mapping):
        listed = built_in if heuristics is None else list(heuristics)
        heuristics = {getattr(each, "__name__", str(each)): each for each in listed}
        if len(heuristics) < len(listed):
            raise ValueError("two heuristics have one name; give them labels in a dict")
    for label, heuristic in heuristics.items():
        if shops and not callable(heuristic) and heuristic not in built_in + extra:
            raise ValueError(
                f"the heuristic {label} is {heuristic!r:.60}; for these instances it must be "
                f"a function or one of {', '.join(built_in + extra)}"
            )
    return {str(label): heuristic for label, heuristic in heuristics.items()}


def _attempt(heuristic: Heuristic, shop: Instance, options: dict[str, Any]) -> tuple[str, str]:
    """Return its solution, or why there is none."""
    try:
        if isinstance(heuristic, str):
            found = solve(shop, method=heuristic, **options).solution
            return "" if found is None else solution_text(found), ""
        # A copy, since it may change the lists that it reads.
        return solution_text(heuristic(Instance(native_of(shop), shop._text))) or " ", ""
    except Exception as error:
        return "", f"{type(error).__name__}: {error}".encode(errors="replace").decode()


def gap(
    shops: Instance | Iterable[Instance],
    heuristics: Mapping[str, Heuristic] | Iterable[Heuristic] | Heuristic | None = None,
    *,
    time_limit: float | None = None,
    backend: str = "auto",
    threads: int = 0,
    memory_limit: int = 0,
    progress: Watcher = False,
    sweep: Mapping[str, Iterable[Any]] | None = None,
    group_by: str | Iterable[str] | None = None,
    share_better: bool = False,
) -> Study:
    """Prove each instance, and set each heuristic against its optimum.

    A heuristic is a built-in one's name, or a function from an `Instance` to a solution. A dict
    gives them labels, and the default is all built-in ones. One that raises or returns nonsense
    gets a flagged row. `time_limit` holds for each proof and built-in heuristic, and a gap that it
    leaves open stays out of the means. Ctrl-C raises `Interrupted`, which holds the study so far.

    `sweep` repeats each instance for each value of some fields. `group_by` takes `size`, `jobs`,
    `machines` or fields, and fills `groups`; the default is the swept fields. `share_better`
    scores every solution, and gives each row the share of them that beat it.
    """
    shops = [shops] if isinstance(shops, Instance) else list(shops)
    natives = [native_of(shop) for shop in shops]
    if sweep:
        values = {field: list(each) for field, each in sweep.items()}
        shops = [variant for shop in shops for variant in swept(shop, values)]
        natives = [native_of(shop) for shop in shops]
    groups = [group_by] if isinstance(group_by, str) else list(group_by or sweep or [])
    chosen = _labelled(heuristics, shops)
    options = search_options("auto", backend, threads, time_limit, 0, memory_limit)
    each_run = {"time_limit": time_limit, "threads": threads, "memory_limit": memory_limit}
    started = time.monotonic()
    claims: list[list[tuple[str, str, str]]] = []
    interrupt: BaseException | None = None
    with watching(progress) as report:

        def count(steps: int) -> None:
            report(time.monotonic() - started, None, None, steps / (2 * len(shops)))

        try:
            for shop in shops:
                claims.append(
                    [
                        (label, *_attempt(heuristic, shop, each_run))
                        for label, heuristic in chosen.items()
                        if heuristics is not None or heuristic in shop.heuristics
                    ]
                )
                if len(claims) % (len(shops) // 100 + 1) == 0:
                    count(len(claims))
        except KeyboardInterrupt as error:
            # The solutions so far are still scored, against the bounds that take no time.
            interrupt = error
            options = search_options("auto", "cpu", threads, 0, 0, memory_limit)
        *texts, raised = _core.study(
            natives[: len(claims)],
            claims,
            groups,
            [shop._text for shop in shops if groups],
            bool(share_better) and interrupt is None,
            options,
            lambda done: count(len(shops) + done),
        )
    study = Study(*texts)
    raise_with(study, interrupt or raised)
    return study
