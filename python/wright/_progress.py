"""Watching a search, and stopping it."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple


class Progress(NamedTuple):
    """How far a solve or a study has got. What is not known is None."""

    seconds: float
    objective: float | None = None
    lower_bound: float | None = None
    fraction_done: float | None = None


Watcher = bool | Callable[[Progress], object]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search or a study. `result` is what it had found so far.

    After an uncaught one, at a prompt or in a notebook, that is `sys.last_value.result`.
    """

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"what was found so far is in the exception's .result: {self.result!r}"


def raise_with(result: Any, raised: BaseException | None, gpu_fault: str = "") -> None:
    """Raise what stopped the library, if anything did."""
    if isinstance(raised, KeyboardInterrupt):
        raise Interrupted(result) from None
    if raised is not None:
        raise raised
    if gpu_fault:
        error = RuntimeError(f"{gpu_fault}; the result so far is in this error's .result")
        error.__dict__["result"] = result
        raise error


def _draw_bar(now: Progress) -> None:
    width = 24
    parts = [f"{now.seconds:.1f} s"]
    if now.fraction_done is not None:
        parts.append(f"[{'#' * round(width * now.fraction_done):{width}}] {now.fraction_done:.0%}")
    for label, value in (("best", now.objective), ("bound", now.lower_bound)):
        if value is not None:
            parts.append(f"{label} {value:.8g}")
    print(f"\r{'  '.join(parts):79}", end="", file=sys.stderr, flush=True)


@contextmanager
def watching(progress: Watcher) -> Iterator[Callable[..., object]]:
    """Give a function that takes the members of a `Progress` to the callback or the bar."""
    show = progress if callable(progress) else _draw_bar if progress else lambda _: None
    try:
        yield lambda *members: show(Progress(*members))
    finally:
        if show is _draw_bar:
            print(f"\r{'':79}\r", end="", file=sys.stderr, flush=True)
