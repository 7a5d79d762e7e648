"""Our jobs. Each function does the set-up and returns the call to time, which returns the size of its answer."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

from hlbc import Fillings, HallLittlewoodRing, PositivelyFoldedWalks, hall_littlewood_polynomial, kostka_foulkes_table
from hlbc.alcoves.folding import WalkTerms
from hlbc.engine.marking import Marking
from hlbc.paths.regions import Region
from hlbc.paths.sums import path_sum

Job = Callable[[], Any]
Labels = list[int]


def _warm_up() -> None:
    """Let Sage finish its lazy imports, on another type."""
    ring = HallLittlewoodRing("B1")
    ring.m()(ring.P()[1] ** 2).expand()


def polynomial(name: str, labels: Labels, algorithm: str | None) -> Job:
    _warm_up()
    weight = Fillings(name, labels, style="coroots").highest_weight()
    return lambda: _terms(hall_littlewood_polynomial(name, weight, algorithm=algorithm))


def _terms(polynomial: Any) -> Callable[[], int]:
    """Return the number of terms, as a call to be made once the clock has stopped."""
    return lambda: len(polynomial.exponents())


def one_content(kind: str, name: str, labels: Labels, content: Labels) -> Job:
    family = Fillings if kind == "fillings" else PositivelyFoldedWalks
    members = family(name, labels, style="coroots", content=content)
    return lambda: int(members.cardinality()) * (members.random_element() in members)


def walks_with_open_tail(name: str, labels: Labels) -> Job:
    graph = PositivelyFoldedWalks(name, labels, style="coroots")._graph
    terms = WalkTerms(graph, Region(graph.group.table, graph.labels), closes_tail=False)
    return lambda: len(path_sum(terms, Marking.equal(graph.group.table), "the sum", "choose a smaller weight"))


def counts(name: str, labels: Labels) -> Job:
    _warm_up()
    return lambda: [
        int(kind(name, labels, style="coroots").cardinality()) for kind in (PositivelyFoldedWalks, Fillings)
    ]


def _integers(polynomials: Any) -> Callable[[], int]:
    """Return the size of an answer, its number of nonzero integers, as a call to be made once the clock has stopped."""
    return lambda: sum(len(value.coefficients()) for value in polynomials)


def orbit_sums(name: str, labels: Labels) -> Job:
    _warm_up()
    ring = HallLittlewoodRing(name, style="coroots")
    return lambda: _integers(value for _, value in ring.m()(ring.P()[labels]))


def kostka_row(name: str, labels: Labels) -> Job:
    _warm_up()
    HallLittlewoodRing(name)
    return lambda: _integers(next(iter(kostka_foulkes_table(name, [labels], style="coroots").values())).values())


def square(name: str, labels: Labels) -> Job:
    _warm_up()
    element = HallLittlewoodRing(name, style="coroots").P()[labels]
    return lambda: len(element * element)


def table_on_workers(kind: str, workers: int) -> Job:
    """Twelve rows of C7 near rho, on workers that have already imported the package."""
    weights = [
        [1 + (node == first) - (node == second) for node in range(7)] for first in range(3) for second in range(3, 7)
    ]
    executor: Any
    if kind == "processes":
        executor = ProcessPoolExecutor(workers, get_context("spawn"))
    else:
        from distributed import Client, LocalCluster

        cluster = LocalCluster(
            n_workers=workers, threads_per_worker=1, processes=True, host="127.0.0.1", dashboard_address=None
        )
        executor = Client(cluster)
    kostka_foulkes_table("C6", [[first, 5, 4, 3, 2, 1] for first in range(5, 9)], executor=executor)
    return lambda: sum(map(len, kostka_foulkes_table("C7", weights, executor=executor, style="coroots").values()))
