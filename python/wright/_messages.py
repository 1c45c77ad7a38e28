"""The library's messages, reworded for Python."""

import re

_NAMED_FLAGS = "columns|rows|sheet|input-format|instance"
_SWITCHES = "grid|no-effects|taillard"


def in_python(message: str) -> str:
    """Turn the command line's flags into keywords: `--rows jobs` becomes `rows="jobs"`."""
    message = re.sub(r"--set ([\w.]+)=null", r"\1=None", message)
    message = re.sub(r"--set ([\w.]+)", r"\1", message)
    message = re.sub(
        rf"--({_NAMED_FLAGS}) (jobs\b|machines\b|table\b|\S+=[\w-]+|\w+(?:,\w+)+)",
        lambda match: f'{match[1].replace("-", "_")}="{match[2]}"',
        message,
    )
    message = re.sub(rf"--({_SWITCHES})(?![\w-])", r"--\1=True", message)
    return re.sub(r"(?<![^\s(])--([a-z][a-z-]+)", lambda match: match[1].replace("-", "_"), message)
