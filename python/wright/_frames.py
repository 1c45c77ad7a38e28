"""pandas objects and lengths of time, as plain values. It never imports pandas."""

import warnings
from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

PER_JOB = ("due_date", "release_date", "weight", "job_names", "job_parameters")


def _is_series(value: Any) -> bool:
    return hasattr(value, "iloc") and value.ndim == 1


def _is_time_array(value: Any) -> bool:
    return getattr(getattr(value, "dtype", None), "kind", "") == "m"


def has_durations(value: Any) -> bool:
    """Tell whether it is a timedelta, or holds some."""
    if hasattr(value, "columns"):
        return any(kind.kind == "m" for kind in value.dtypes)
    if isinstance(value, list | tuple):
        first = next((item for item in value if item is not None), None)
        return has_durations(first)
    return isinstance(value, timedelta) or _is_time_array(value)


def in_minutes(value: Any) -> Any:
    """Turn a timedelta, or an array of them, into minutes. A missing one becomes None."""
    if isinstance(value, timedelta):
        return value / timedelta(minutes=1)
    lengths = value.to_numpy() if hasattr(value, "to_numpy") else value
    return _minutes_of(lengths.astype("timedelta64[us]").tolist())


def _minutes_of(lengths: Any) -> Any:
    if isinstance(lengths, list):
        return [_minutes_of(length) for length in lengths]
    return None if lengths is None else lengths / timedelta(minutes=1)


def _clock_text(minutes: float | None) -> str:
    if minutes is None:
        return ""
    whole_minutes, microseconds = divmod(round(abs(minutes) * 60e6), 60_000_000)
    sign = "-" if minutes < 0 else ""
    return f"{sign}{whole_minutes // 60}:{whole_minutes % 60:02}:{microseconds / 1e6:09.6f}"


def frame_as_table(frame: Any, with_index: bool) -> bytes:
    """Write it as CSV, with its timedelta columns as h:mm:ss."""
    frame = frame.copy()
    for place, kind in enumerate(frame.dtypes):
        if kind.kind == "m":
            frame.isetitem(place, [_clock_text(each) for each in in_minutes(frame.iloc[:, place])])
    return str(frame.to_csv(index=with_index, index_label="job")).encode()


def _in_order(series: Any, labels: Sequence[str]) -> Any:
    places = {str(label): place for place, label in enumerate(series.index)}
    if len(places) != len(series) or sorted(places) != sorted(labels):
        return series
    return series.iloc[[places[label] for label in labels]].reset_index(drop=True)


def aligned(fields: Mapping[str, Any], labels: Sequence[Any]) -> dict[str, Any]:
    """Return the jobs' fields, with each Series that these labels index put in their order."""

    def align(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {name: align(member) for name, member in value.items()}
        return _in_order(value, [str(label) for label in labels]) if _is_series(value) else value

    return {name: align(fields[name]) for name in PER_JOB if name in fields}


def labelled_series(fields: Mapping[str, Any]) -> list[str]:
    """Name the jobs' Series whose index is not 0, 1, 2 and so on."""
    lists = {name: fields[name] for name in PER_JOB if name in fields}
    if isinstance(members := fields.get("job_parameters"), Mapping):
        lists |= members
    return [
        name
        for name, value in lists.items()
        if _is_series(value) and list(value.index) != list(range(len(value)))
    ]


def warn_of_positions(names: Sequence[str]) -> None:
    """Say that these Series could not be matched to the jobs."""
    for name in names:
        warnings.warn(
            f"{name} is a Series whose index does not name the jobs, so it is taken by position; "
            "if that is right, pass its .to_numpy()",
            stacklevel=4,
        )
