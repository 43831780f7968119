"""Timing and memory, the same way for every contender."""

import gc
import multiprocessing
import re
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROUNDS = 7
MB = 1_000_000


class Row(NamedTuple):
    """A result: `figure` against a target of at least `least`, or at most `most`."""

    work: str
    detail: str
    figure: float
    least: float | None = None
    most: float | None = None

    def __str__(self) -> str:
        if self.least is not None:
            verdict = f"≥ {self.least:g}: {'met' if self.figure >= self.least else 'MISSED'}"
        else:
            verdict = "" if self.most is None else f"≤ {self.most:g}: {'met' if self.figure <= self.most else 'MISSED'}"
        return f"| {self.work} | {self.figure:.2f} | {verdict} | {self.detail} |"


def ratio(work: str, times: dict[str, float], above: str, below: str, **target: float) -> Row:
    detail = f"{above} {times[above] * 1000:.0f} ms, {below} {times[below] * 1000:.0f} ms"
    return Row(work, detail, times[above] / times[below], **target)


def require(condition: object, what: str) -> None:
    if not condition:
        raise SystemExit(f"The benchmark is void: {what}.")


def median_times(contenders: dict[str, Callable[[], object]], rounds: int = ROUNDS) -> dict[str, float]:
    """The median seconds of each, with the collector off. They take turns, so that a slow spell hits all alike."""
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for _ in range(rounds):
        for name, work in contenders.items():
            gc.collect()
            gc.disable()
            started = time.perf_counter()
            result = work()
            times[name].append(time.perf_counter() - started)
            del result
            gc.enable()
    return {name: median(seconds) for name, seconds in times.items()}


def allocated_bytes(work: Callable[[], object]) -> int:
    """The most that the work holds at once. Unlike the size of a process, it is exact for small work too."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _status_bytes(field: str) -> int:
    """A figure from Linux's account of this process: VmRSS is its memory, and VmHWM its peak."""
    return int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024


def peak_bytes(prepare: Callable[..., Callable[[], object]], *arguments: object) -> tuple[int, int]:
    """In a new process: its peak memory during the work that `prepare` returns, and how much the work added."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_peak, (prepare, arguments))


def _peak(prepare: Callable[..., Callable[[], object]], arguments: tuple[object, ...]) -> tuple[int, int]:
    work = prepare(*arguments)
    gc.collect()
    gc.disable()
    Path("/proc/self/clear_refs").write_text("5")  # Forget the peak so far.
    before = _status_bytes("VmRSS")
    work()
    return _status_bytes("VmHWM"), _status_bytes("VmHWM") - before
