"""Rows that print as a table."""

import html
from typing import Any


def _cell(value: Any) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


class Table(list[dict[str, Any]]):
    """A list of dicts, one for each row."""

    def to_dataframe(self) -> Any:
        """Return a pandas DataFrame."""
        try:
            import pandas
        except ImportError:
            raise ImportError("to_dataframe needs pandas: pip install pandas") from None
        return pandas.DataFrame(list(self))

    def _lines(self) -> list[list[str]]:
        most_shown = 60
        columns = list(dict.fromkeys(name for row in self for name in row))
        lines = [[_cell(row.get(name)) for name in columns] for row in self[:most_shown]]
        if len(self) > most_shown:
            lines.append([f"({len(self)} rows)"] + [""] * (len(columns) - 1))
        return [columns, *lines]

    def __repr__(self) -> str:
        lines = self._lines()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)).rstrip() for line in lines)

    def _repr_html_(self) -> str:
        rows = (
            "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in line)
            for index, line in enumerate(self._lines())
            for tag in ["td" if index else "th"]
        )
        return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"
