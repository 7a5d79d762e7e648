"""Measuring one job in a fresh process, so that no result is cached and the peak memory is its own."""

from __future__ import annotations

import json
import resource
import subprocess
import sys
from collections.abc import Callable
from importlib import import_module
from time import perf_counter
from typing import Any, NamedTuple


class Measurement(NamedTuple):
    """The best time of some runs; the process's peak memory and the job's share of it; what the job returned."""

    seconds: float
    peak_megabytes: float
    added_megabytes: float
    answer: Any


def measure(prepare: Callable[..., Callable[[], Any]], *arguments: Any, runs: int = 5) -> Measurement:
    """Time ``prepare(*arguments)()``, of which only the second call counts."""
    command = [sys.executable, "-m", __name__, prepare.__module__, prepare.__name__, json.dumps(arguments)]
    outputs = [subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=1200).stdout for _ in range(runs)]
    return min((Measurement(*json.loads(output.splitlines()[-1])) for output in outputs), key=lambda run: run.seconds)


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _run(module: str, name: str, arguments: str) -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (16 * 2**30,) * 2)
    job = getattr(import_module(module), name)(*json.loads(arguments))
    before, start = _peak_megabytes(), perf_counter()
    answer = job()
    seconds = perf_counter() - start
    peak = _peak_megabytes()
    print(json.dumps([seconds, peak, peak - before, answer() if callable(answer) else answer]))


if __name__ == "__main__":
    _run(*sys.argv[1:])
