from collections.abc import Callable, Sequence
from os import PathLike

version: str

class Instance:
    @property
    def name(self) -> str: ...
    @property
    def model(self) -> str: ...
    @property
    def heuristics(self) -> list[str]: ...
    @property
    def extra_rules(self) -> list[str]: ...
    @property
    def jobs(self) -> int: ...
    @property
    def machines(self) -> int: ...

class Options:
    best: int
    all_optima: bool
    within: float | None
    max_solutions: int

def options(
    method: str, backend: str, threads: int, time_limit: float | None, gap: float, memory_limit: int
) -> Options: ...
def read_file(file: str | PathLike[str], /) -> bytes: ...
def write_file(
    file: str | PathLike[str], extensions: Sequence[str], contents: Sequence[str], /
) -> str: ...
def parse(
    content: bytes, name: bytes, overrides: Sequence[tuple[str, str]], flags: Sequence[str], /
) -> list[tuple[Instance, str]]: ...
def restore(fields: str, name: str, /) -> Instance: ...
def solve(
    instance: Instance,
    options: Options,
    start: str | None,
    checkpoint: str | PathLike[str] | None,
    on_progress: Callable[..., object] | None,
) -> tuple[str, float | None, str, str, str, BaseException | None]: ...
def landscape(
    instance: Instance,
    ranks: Sequence[float],
    heuristics: Sequence[str],
    bins: int,
    options: Options,
    checkpoint: str | PathLike[str] | None,
    on_progress: Callable[..., object] | None,
) -> tuple[str, str, str, str, BaseException | None]: ...
def front(
    instance: Instance,
    objectives: Sequence[str],
    options: Options,
    checkpoint: str | PathLike[str] | None,
    on_progress: Callable[..., object] | None,
) -> tuple[str, str, str, str, BaseException | None]: ...
def evaluate(instance: Instance, solution: str, /) -> tuple[str, str, str]: ...
def gantt(instance: Instance, solution: str | None, verdict: str) -> str: ...
def study(
    instances: Sequence[Instance],
    claims: Sequence[Sequence[tuple[str, str, str]]],
    group_by: Sequence[str],
    fields: Sequence[str],
    share_better: bool,
    options: Options,
    on_progress: Callable[[int], object] | None,
) -> tuple[str, str, str, str, str, str, str, BaseException | None]: ...
def generate(
    model: str,
    options: Sequence[tuple[str, str]],
    fields: Sequence[tuple[str, str]],
    swept: Sequence[tuple[str, str]],
    grid: bool,
    taillard: bool,
    no_effects: bool,
    /,
) -> list[tuple[Instance, str]]: ...
def main(arguments: Sequence[bytes], /) -> int: ...
