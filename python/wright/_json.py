"""Python values as the JSON text that the library reads."""

import json
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any


def _plain(value: Any) -> Any:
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


def overrides(fields: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Spell keyword arguments as for `--set`."""
    return [(name, to_json(value)) for name, value in fields.items()]


def solution_text(solution: Any) -> str:
    """Spell a list, a solution's dict or a result as for `wright evaluate`."""
    solution = getattr(solution, "solution", solution)
    if isinstance(solution, str):
        return solution
    if not isinstance(solution, Iterable) or isinstance(solution, set | frozenset):
        raise ValueError(f"the solution is {solution!r:.60}; it must be a list or a dict")
    return to_json(solution)
