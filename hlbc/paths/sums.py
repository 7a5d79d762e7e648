"""
Summing a monomial over all paths, on plain integers and in bounded memory.

A monomial is its vector of exponents packed into one integer, so the monomial of a path is the sum of those of its
first state, its edges and its last state.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from hlbc.engine.packing import Vector, pack, unpack, unpack_polynomial, width_for
from hlbc.jobs.limits import Work, is_feasible
from hlbc.jobs.progress import Progress
from hlbc.paths.graph import POPULATION, PathGraph, State
from hlbc.scalars.parameters import generic_polynomial

#: The monomials of some prefixes that end in the same state, with their multiplicities.
Bundle = tuple[State, dict[int, int]]

_BATCH = 4096
_STATE_CHARGE = 2
_REMEMBERED_STATES = 2**15
_STEPS_PER_PREFIX = 4
_STEPS_PER_NEW_STATE = 100


class PathSum(ABC):
    """
    A sum of ``x^weight`` times a polynomial in ``t``, over the first ``length`` edges of a graph's paths.

    Exponents are the ``rank`` entries of the weight followed by ``statistics`` more, all at most ``bound``.
    """

    def __init__(self, graph: PathGraph, length: int, rank: int, statistics: int, bound: int) -> None:
        self.graph = graph
        self.length = length
        self._sizes = rank, statistics
        self._width = width_for(bound)

    def monomial(self, weight: Vector, *statistics: int) -> int:
        """Pack exponents. Those left off are zero, and the first statistic alone is packed as itself."""
        return pack(statistics, self._width) + (pack(weight, self._width) << (self._width * self._sizes[1]))

    @abstractmethod
    def opening(self, state: State) -> int:
        """Return the monomial of a first state."""

    @abstractmethod
    def edge(self, layer: int, state: State, successor: State) -> int:
        """Return the monomial of an edge."""

    @abstractmethod
    def closing(self, state: State) -> int:
        """Return the monomial of a last state."""

    @abstractmethod
    def coefficient(self, statistics: Vector) -> Any:
        """Return the polynomial in ``t`` that the statistics stand for."""

    @abstractmethod
    def labels(self, weight: Vector) -> Vector:
        """Return the Dynkin labels of a weight."""

    def work(self) -> Work:
        """Estimate :meth:`evaluate`. A rough look is enough for a job that is far below the limit."""
        rough = self._work(population=2)
        return rough if is_feasible(rough.steps * 10**4) else self._work()

    def _work(self, population: int = POPULATION) -> Work:
        steps = 0
        for layer, prefixes in enumerate(self.graph.estimate_prefixes(self.length, population)):
            is_remembered = (self.graph.state_bound(layer) or prefixes) <= _REMEMBERED_STATES
            steps += prefixes * (_STEPS_PER_PREFIX if is_remembered else _STEPS_PER_NEW_STATE)
            if not is_feasible(steps):
                break
        return Work(steps, prefixes, "terms or more")

    def evaluate(self) -> dict[Vector, Any]:
        """Return the coefficient of each weight, by its labels."""
        rank, statistics = self._sizes
        shift, counts = self._width * statistics, self._count_monomials()
        # Statistics are not negative once a path is complete, so they are the low bits.
        mask = (1 << shift) - 1
        factors = {
            low: self.coefficient(unpack(low, self._width, statistics)) for low in {key & mask for key in counts}
        }
        coefficients = {low: list(map(int, factor.list())) for low, factor in factors.items()}
        width = width_for(sum(counts.values()) * max(max(map(abs, value)) for value in coefficients.values()))
        packed = {low: pack(value, width) for low, value in coefficients.items()}
        totals: dict[int, int] = {}
        for key, count in counts.items():
            totals[key >> shift] = totals.get(key >> shift, 0) + count * packed[key & mask]
        polynomials = {total: generic_polynomial(unpack_polynomial(total, width)) for total in set(totals.values())}
        return {self.labels(unpack(high, self._width, rank)): polynomials[total] for high, total in totals.items()}

    def _count_monomials(self) -> dict[int, int]:
        """Go depth first with a batch of prefixes at a time, merging those in a batch that cannot be told apart."""

        @lru_cache(maxsize=_REMEMBERED_STATES)
        def edges(layer: int, state: State) -> list[tuple[State, int]]:
            return [(target, self.edge(layer, state, target)) for target in self.graph.successors(layer, state)]

        closing = lru_cache(maxsize=_REMEMBERED_STATES)(self.closing)
        totals: dict[int, int] = {}
        pending: list[Iterator[Bundle]] = [((state, {self.opening(state): 1}) for state in self.graph.starts())]
        with Progress("summing terms") as progress:
            while pending:
                layer, batch = len(pending) - 1, _next_batch(pending[-1])
                if not batch:
                    pending.pop()
                elif layer == self.length:
                    for state, terms in batch:
                        _add_shifted(totals, terms, closing(state))
                    progress.advance(sum([sum(terms.values()) for _, terms in batch]))
                else:
                    merged: dict[State, dict[int, int]] = {}
                    for state, terms in batch:
                        for target, factor in edges(layer, state):
                            if target in merged:
                                _add_shifted(merged[target], terms, factor)
                            else:
                                merged[target] = {monomial + factor: count for monomial, count in terms.items()}
                    pending.append(iter(merged.items()))
        return totals


def _next_batch(bundles: Iterator[Bundle]) -> list[Bundle]:
    batch, size = [], 0
    for bundle in bundles:
        batch.append(bundle)
        size += len(bundle[1]) + _STATE_CHARGE
        if size >= _BATCH:
            break
    return batch


def _add_shifted(total: dict[int, int], terms: dict[int, int], factor: int) -> None:
    known = total.get
    for monomial, count in terms.items():
        monomial += factor
        total[monomial] = known(monomial, 0) + count
