"""Admissible pairs (Proposition 3.4) and the sum over them (Theorem 3.5), on plain integers."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from random import Random
from typing import Any

from hlbc.alcoves.reduced_paths import levels
from hlbc.engine.packing import Vector
from hlbc.engine.tables import add_multiple, dot
from hlbc.engine.weyl import WeylTable
from hlbc.paths.graph import Path, PathGraph
from hlbc.paths.sums import PathSum
from hlbc.scalars.parameters import folding_coefficient


class WalkGraph(PathGraph):
    """The positively folded walks along a chain. A state is the current element of the Bruhat chain."""

    def __init__(self, group: WeylTable, labels: Vector, chain: Vector) -> None:
        self.group = group
        self.labels = labels
        self.chain = chain
        self.length = len(chain)
        self.state_size = 1 + len(labels) // 8
        roots = group.table.positive_roots
        #: For each step, the number of hyperplanes of the same direction that are still to be crossed after it.
        self.remaining = [dot(labels, roots[root].coroot) - level for root, level in zip(chain, levels(chain))]

    def starts(self) -> Iterator[Vector]:
        return self.group.coset_representatives(self.labels)

    def successors(self, layer: int, state: Vector) -> tuple[Vector, ...]:
        folded = self.group.descend(state, self.chain[layer])
        return (state,) if folded is None else (state, folded)

    def kind(self, layer: int) -> Hashable:
        return self.chain[layer]

    def state_bound(self, layer: int) -> int:
        return self.group.table.group_order

    def sample_starts(self, random: Random, count: int) -> tuple[int, list[Vector]]:
        table = self.group.table
        total = table.orbit_size(self.labels)
        if total <= 8 * count:
            return super().sample_starts(random, count)
        elements = [self.group.unrank(random.randrange(table.group_order)) for _ in range(count)]
        return total, [self.group.minimal(element, self.labels) for element in elements]

    def path(self, start: Vector, positions: Sequence[int]) -> Path:
        """Return the states of the walk with these folding positions, admissible or not."""
        folds, path = set(positions), [start]
        for position, root in enumerate(self.chain, 1):
            path.append(self.group.times_reflection(path[-1], root) if position in folds else path[-1])
        return tuple(path)

    def fold_shift(self, layer: int, state: Vector, weight: Vector) -> Vector:
        """Return the weight of a walk with no later fold, once it is folded at this step."""
        root = self.group.labels(self.group.image(state, self.chain[layer]))
        return add_multiple(weight, -self.remaining[layer], root)


def folding_positions(path: Path) -> Vector:
    """Return the places, counted from 1, at which the state of a path changes."""
    return tuple(position for position in range(1, len(path)) if path[position] != path[position - 1])


class WalkSum(PathSum):
    """
    The sum in Theorem 3.5. Its statistics are twice the power of ``t``, and the number of folds.

    The last hyperplanes of a chain pass through its weight, so folds there leave the weight of a walk alone. With
    ``closes_tail``, the sum over those folds is taken in closed form: ``t`` to the number of the current element's
    inversions outside that tail. The paper proves this in type C (Proposition 7.3); elsewhere we have checked it by
    computation. It is what makes type E feasible: the adjoint weight of E8 has 57 of its 58 roots in the tail.
    """

    graph: WalkGraph

    def __init__(self, graph: WalkGraph, closes_tail: bool = True) -> None:
        table, length = graph.group.table, graph.length
        while closes_tail and length and not graph.remaining[length - 1]:
            length -= 1
        self._tail = set(graph.chain[length:])
        self._folds: dict[tuple[int, int], int] = {}
        # No label exceeds the length of the chain, and no walk has more folds than there are positive roots.
        super().__init__(graph, length, table.rank, 2, graph.length + 2 * table.root_count)

    def opening(self, state: Vector) -> int:
        group = self.graph.group
        return self.monomial(group.act(state, self.graph.labels), len(group.inversions(state)))

    def edge(self, layer: int, state: Vector, successor: Vector) -> int:
        if successor == state:
            return 0
        graph = self.graph
        key = graph.remaining[layer], graph.group.image(state, graph.chain[layer])
        if key not in self._folds:
            self._folds[key] = self.monomial(graph.fold_shift(layer, state, graph.group.table.zero), -1, 1)
        return self._folds[key]

    def closing(self, state: Vector) -> int:
        inversions = self.graph.group.inversions(state)
        return len(inversions) - 2 * len(self._tail.intersection(inversions))

    def coefficient(self, statistics: Vector) -> Any:
        return folding_coefficient(statistics[0] // 2, statistics[1])

    def labels(self, weight: Vector) -> Vector:
        return weight
