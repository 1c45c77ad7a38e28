"""Python values as the JSON text that the library reads."""

import json
import re
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

from wright._frames import has_durations, in_minutes


def _plain(value: Any) -> Any:
    if has_durations(value):
        return in_minutes(value)
    if hasattr(value, "tolist"):  # NumPy and pandas
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Number) and hasattr(value, "__float__"):
        return float(value)
    if isinstance(value, Iterable) and not isinstance(value, set | frozenset | bytes):
        return list(value)
    # The library refuses it, and names the field.
    return repr(value)


def to_json(value: Any) -> str:
    """Write arrays as lists, and as text whatever JSON has no form for."""
    try:
        text = json.dumps(value, default=_plain)
    except TypeError as error:
        raise ValueError(str(error)) from None
    if "NaN" in text or "Infinity" in text:
        return json.dumps(json.loads(text, parse_constant=str))
    return text


def check_formula(fields: Mapping[str, Any]) -> None:
    """Refuse a function as `actual_time`."""
    if callable(fields.get("actual_time")):
        raise ValueError(
            'actual_time is a function; it must be a formula as text, such as "p * r^-0.322". '
            "Wright has to read the formula to bound it, and to run it on a GPU"
        )


def overrides(fields: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Spell keyword arguments as for `--set`. A due date that is NaN is none."""
    check_formula(fields)
    texts = {name: to_json(value) for name, value in fields.items()}
    if "due_date" in texts:
        texts["due_date"] = re.sub(r'"(NaN|NaT|<NA>)"', "null", texts["due_date"])
    return list(texts.items())


def solution_text(solution: Any) -> str:
    """Spell a list, a solution's dict or a result as for `wright evaluate`."""
    solution = getattr(solution, "solution", solution)
    if isinstance(solution, str):
        return solution
    if not isinstance(solution, Iterable) or isinstance(solution, set | frozenset):
        raise ValueError(f"the solution is {solution!r:.60}; it must be a list or a dict")
    return to_json(solution)
