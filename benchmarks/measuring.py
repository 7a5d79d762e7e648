"""Measuring one job in a fresh process, so that no result is cached and the peak memory is its own."""

from __future__ import annotations

import gc
import json
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

#: A function does the set-up and returns the call to time. That returns the size of its answer, or a call that does.
Job = Callable[[], Any]
Labels = list[int]


class Measurement(NamedTuple):
    """The best time of some runs; the process's peak memory and the job's share of it; what the job returned."""

    seconds: float
    peak_megabytes: float
    added_megabytes: float
    answer: Any


def measure(prepare: Callable[..., Job], *arguments: object, runs: int = 5, folder: str | None = None) -> Measurement:
    """Time ``prepare(*arguments)()``, of which only the second call counts. ``folder`` may hold another hlbc."""
    path = os.pathsep.join([str(Path(__file__).parent.parent), os.environ.get("PYTHONPATH", "")])
    run = partial(subprocess.run, stdout=subprocess.PIPE, check=True, timeout=1200, cwd=folder)
    command = [sys.executable, "-m", __name__, prepare.__module__, prepare.__name__, json.dumps(arguments)]
    outputs = [run(command, env={**os.environ, "PYTHONPATH": path}).stdout for _ in range(runs)]
    return min(Measurement(*json.loads(output.splitlines()[-1])) for output in outputs)


def in_turns(*runs: Callable[[], Measurement]) -> list[Measurement]:
    """Return the best of five of each. Taking turns spreads a slow spell of the machine over all of them."""
    return list(map(min, zip(*([run() for run in runs] for _ in range(5)))))


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def _run(module: str, name: str, arguments: str) -> None:
    if resource.getrlimit(resource.RLIMIT_DATA)[0] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_DATA, (16 * 2**30,) * 2)
    job = getattr(import_module(module), name)(*json.loads(arguments))
    gc.collect()  # Otherwise a collection that the imports made due falls into a job at random.
    before, start = _peak_megabytes(), perf_counter()
    answer = job()
    seconds = perf_counter() - start
    peak = _peak_megabytes()
    print(json.dumps([seconds, peak, peak - before, answer() if callable(answer) else answer]))


if __name__ == "__main__":
    _run(*sys.argv[1:])
