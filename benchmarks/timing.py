"""Timing, and the rows of the benchmark's tables."""

import time
from collections.abc import Callable
from statistics import median
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    ours: str
    peer: str
    ratio: str
    target: str
    met: bool


def seconds(work: Callable[[], object], repeats: int) -> float:
    """The median time of a call, after one that pays for imports and caches."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def shown(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 1 else f"{duration * 1000:.3g} ms"


def faster(work: str, ours: float, peer: str, theirs: float, target: int) -> Row:
    ratio = theirs / ours
    return Row(
        work,
        shown(ours),
        f"{peer}: {shown(theirs)}",
        f"{ratio:.1f}×",
        f"{target}×",
        ratio >= target,
    )


def table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(
        "| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]
    )
