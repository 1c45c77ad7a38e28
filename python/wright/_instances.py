"""Making, reading and drawing instances."""

import itertools
import json
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from wright import _core
from wright._frames import (
    PER_JOB,
    aligned,
    frame_as_table,
    has_durations,
    labelled_series,
    warn_of_positions,
)
from wright._json import check_formula, overrides, to_json


class Instance:
    """A checked instance of one of the models.

    Its fields can be read as `shop.due_date` or `shop["due_date"]`. Changing what they return
    changes no search; `replace` makes another instance.
    """

    def __init__(self, native: _core.Instance, fields: str) -> None:
        self._native = native
        self._text = fields

    @property
    def name(self) -> str:
        """The name in results and studies."""
        return self._native.name

    @property
    def model(self) -> str:
        """For example `flow-shop`."""
        return self._native.model

    @property
    def heuristics(self) -> list[str]:
        """The built-in heuristics that suit it."""
        return self._native.heuristics

    @cached_property
    def jobs(self) -> int:
        """The number of jobs; 0 in the models that have parts instead."""
        return self._native.jobs

    @cached_property
    def machines(self) -> int:
        """The number of machines."""
        return self._native.machines

    @cached_property
    def times(self) -> list[list[float]]:
        """The normal times, with a row for each job. `processing_time` has one for each machine."""
        rows = self.processing_time
        return [
            list(job) for job in zip(*(rows if self.model == "flow-shop" else [rows]), strict=True)
        ]

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """Return the fields, as `instance` takes them."""
        return dict(json.loads(self._text))

    def replace(self, **fields: Any) -> "Instance":
        """Return an instance with these fields changed; None removes one."""
        return _parse(self._text.encode(), self.name, fields)[0]

    def __getitem__(self, field: str) -> Any:
        return self._fields[field]

    def __contains__(self, field: str) -> bool:
        return field in self._fields

    def __getattr__(self, field: str) -> Any:
        if field.startswith("_"):
            raise AttributeError(field)
        if field not in self._fields:
            raise AttributeError(f"{self.name} has no {field}; it has {', '.join(self._fields)}")
        return self._fields[field]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.model, self.jobs, self.machines))

    def __getstate__(self) -> tuple[str, str]:
        return self._text, self.name

    def __setstate__(self, state: tuple[str, str]) -> None:
        self._native = _core.restore(*state)
        self._text = state[0]

    def __repr__(self) -> str:
        size = f"{self.jobs} jobs" if self.jobs else f"{self['parts']} parts"
        return f"<wright.Instance {self.name}: {self.model}, {size}, {self.machines} machines>"


def native_of(shop: Instance) -> _core.Instance:
    """Refuse anything but an instance."""
    if not isinstance(shop, Instance):
        raise TypeError(
            f"expected a wright.Instance, not a {type(shop).__name__}; "
            "flow_shop, instance and read make one, and generate and read_all a list of them"
        )
    return shop._native


def _parse(
    content: bytes,
    name: str,
    fields: Mapping[str, Any],
    instance: str | int = "",
    input_format: str = "auto",
    columns: str = "",
    rows: str = "",
    sheet: str | int = "",
) -> list[Instance]:
    flags = [str(instance), input_format, columns, rows, str(sheet)]
    loaded = _core.parse(content, os.fsencode(name), overrides(fields), flags)
    return [_matched(Instance(*each), fields) for each in loaded]


def _matched(shop: Instance, fields: Mapping[str, Any]) -> Instance:
    """Put each Series in the order of the jobs that its index names, and check the units."""
    for field in ("due_date", "release_date"):
        if has_durations(fields.get(field)) and shop.to_dict().get("time_unit") != "minutes":
            raise ValueError(
                f"{field} holds timedeltas, which count in minutes, but the times may not; "
                'give the times as timedeltas too, or say time_unit="minutes"'
            )
    if not labelled_series(fields):
        return shop
    by_name = aligned(fields, shop.to_dict().get("job_names", []))
    warn_of_positions(labelled_series(by_name))
    flags = ["", "json", "", "", ""]
    text, name = shop._text.encode(), os.fsencode(shop.name)
    return Instance(*_core.parse(text, name, overrides(by_name), flags)[0])


def instance(fields: Mapping[str, Any], /, **changes: Any) -> Instance:
    """Make an instance of any model from the fields of its JSON form."""
    if not isinstance(fields, Mapping):
        raise ValueError(f"the instance is a {type(fields).__name__}; it must be a dict of fields")
    check_formula(fields)
    if has_durations(changes.get("processing_time", fields.get("processing_time"))):
        changes = {"time_unit": "minutes", **changes}
    # These get the checks that keywords get.
    changes = {**{name: fields[name] for name in PER_JOB if name in fields}, **changes}
    name = str(changes.get("name") or fields.get("name") or "instance")
    return _parse(to_json(fields).encode(), name, changes, input_format="json")[0]


def flow_shop(times: Any, *, columns: str = "", rows: str = "jobs", **fields: Any) -> Instance:
    """Make a flow shop from its times, with a row for each job and a column for each machine.

    `times` is a list of lists, a NumPy array or a DataFrame. A DataFrame with headings is read as
    any table is, so it may also have names, `release`, `due` and `weight`. A flat list makes a
    `single-machine`. The keywords are fields, such as `objective`, `actual_time` or `due_date`.
    A Series among them is matched to the jobs by its index. Timedeltas count in minutes.
    `columns` and `rows` say what a DataFrame's columns and rows are, as in `read`.
    """
    if hasattr(times, "iloc"):
        fields |= aligned(fields, times.index)
    if hasattr(times, "to_csv") and hasattr(times, "columns"):
        is_named = list(times.index) != list(range(len(times)))
        if columns or rows != "jobs" or any(isinstance(name, str) for name in times.columns):
            name = str(fields.get("name") or "instance")
            table = frame_as_table(times, is_named)
            return _parse(table, name, fields, input_format="table", columns=columns, rows=rows)[0]
        if is_named:
            fields = {"job_names": [str(name) for name in times.index], **fields}
        times = times.to_numpy()
    elif columns or rows != "jobs":
        raise ValueError("columns and rows apply only to a DataFrame")
    if has_durations(times):
        fields = {"time_unit": "minutes", **fields}
    return _from_rows(json.loads(to_json(times)), fields)


def _from_rows(rows: Any, fields: Mapping[str, Any]) -> Instance:
    if not isinstance(rows, list) or not any(isinstance(row, list) for row in rows):
        return instance({"model": "single-machine", "processing_time": rows}, **fields)
    for job, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != len(rows[0]):
            raise ValueError(
                f"times has {row!r:.60} for job {job}; "
                "every job needs a row with a time for each machine"
            )
    by_machine = list(zip(*rows, strict=True))
    return instance({"model": "flow-shop", "processing_time": by_machine}, **fields)


def swept(shop: Instance, values: Mapping[str, Iterable[Any]]) -> list[Instance]:
    """Repeat the instance for each combination of the fields' values."""
    shops = []
    for combination in itertools.product(*values.values()):
        setting = dict(zip(values, combination, strict=True))
        suffix = ",".join(f"{field}={value}" for field, value in setting.items())
        shops += _parse(shop._text.encode(), f"{shop.name}[{suffix}]", setting)
    return shops


def read_all(
    path: str | os.PathLike[str],
    *,
    instance: str | int = "",
    input_format: str = "auto",
    columns: str = "",
    rows: str = "",
    sheet: str | int = "",
    **fields: Any,
) -> list[Instance]:
    """Read every instance of any file that the command line takes.

    The named arguments are its flags. Other keywords set fields, as `--set` does.
    """
    content = _core.read_file(path)
    return _parse(content, os.fspath(path), fields, instance, input_format, columns, rows, sheet)


def read(path: str | os.PathLike[str], **options: Any) -> Any:
    """Read a file as `read_all` does: its `Instance`, or a list of them if it holds several."""
    shops = read_all(path, **options)
    return shops[0] if len(shops) == 1 else shops


_SIZES = ("jobs", "parts", "machines", "operators", "workers", "stages")
_DATES = ("release_range", "tardiness_factor", "due_range")
_FLAGS = (*_SIZES, *_DATES, "count", "seed", "shape", "taillard_instance", "times")


def generate(model: str, **options: Any) -> list[Instance]:
    """Draw the seeded instances that `wright generate` draws.

    Its flags are keywords, as in `jobs=[8, 10], count=100, seed=7, grid=True` or
    `release_range=0.5`. Other keywords set fields, as in `objective="total-completion"`.
    `sweep={"threshold": [0.25, 0.5]}` repeats each instance for each value.
    """
    check_formula(options)
    switches = [bool(options.pop(name, False)) for name in ("grid", "taillard", "no_effects")]
    swept = [
        (name, ",".join(map(to_json, values)))
        for name, values in (options.pop("sweep", None) or {}).items()
    ]
    flags, fields = [], []
    for name, value in options.items():
        if name not in _FLAGS:
            fields.append((name, to_json(value)))
        elif value is not None:
            is_list = isinstance(value, Iterable) and not isinstance(value, str)
            flags.append(
                (name.replace("_", "-"), ",".join(map(str, value if is_list else [value])))
            )
    return [Instance(*each) for each in _core.generate(model, flags, fields, swept, *switches)]
