"""Counting and numbering the paths of a graph without listing them, by transfer over its states."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Hashable, Iterator
from itertools import accumulate

from hlbc.jobs.limits import STORAGE_STEPS, Work, is_feasible
from hlbc.jobs.progress import track
from hlbc.paths.graph import Path, PathGraph, State

_STEPS_PER_STATE = 8


def transfer_work(graph: PathGraph, keeps_layers: bool) -> Work:
    """Estimate a transfer: that of :func:`count_paths`, or with ``keeps_layers`` that of :class:`Numbering`."""
    bounds = [graph.state_bound(layer) for layer in range(graph.length + 1)]

    def work(sizes: list[int]) -> Work:
        total, widest = sum(sizes), max(sizes)
        kept = widest * graph.state_size + (total // 2 if keeps_layers else 0)
        return Work(total * _STEPS_PER_STATE + kept * STORAGE_STEPS, widest, "states")

    if None not in bounds and is_feasible((bounded := work(bounds)).steps):  # type: ignore[arg-type]
        return bounded
    sizes: list[int] = []
    for bound, prefixes in zip(bounds, graph.estimate_prefixes(graph.length)):
        sizes.append(prefixes if bound is None else min(bound, prefixes))
        if not is_feasible(sizes[-1] * STORAGE_STEPS):
            break
    return work(sizes)


class _Transfer:
    """A graph with its states replaced by numbers, and its edges remembered once for each kind of layer."""

    def __init__(self, graph: PathGraph) -> None:
        self.graph = graph
        self.states: list[State] = list(graph.starts())
        self.numbers = {state: number for number, state in enumerate(self.states)}
        self.start_count = len(self.states)
        self.edges: dict[Hashable, dict[int, list[int]]] = {}

    def layers(self, forgets: bool) -> Iterator[dict[int, int]]:
        """Yield, layer by layer, the number of paths into each state."""
        graph = self.graph
        last_use = {graph.kind(layer): layer for layer in range(graph.length)}
        counts = dict.fromkeys(range(self.start_count), 1)
        yield counts
        for layer in track(range(graph.length), "counting"):
            kind = graph.kind(layer)
            edges = self.edges.setdefault(kind, {})
            self._explore(layer, [number for number in counts if number not in edges], edges)
            following: dict[int, int] = {}
            known = following.get
            for number, count in counts.items():
                for successor in edges[number]:
                    following[successor] = known(successor, 0) + count
            if forgets and last_use[kind] == layer:
                del self.edges[kind]
            yield (counts := following)

    def _explore(self, layer: int, sources: list[int], edges: dict[int, list[int]]) -> None:
        states, numbers, successors = self.states, self.numbers, self.graph.successors
        for source in sources:
            targets = edges[source] = []
            for state in successors(layer, states[source]):
                number = numbers.get(state)
                if number is None:
                    number = numbers[state] = len(states)
                    states.append(state)
                targets.append(number)


def count_paths(graph: PathGraph) -> int:
    """Return the number of paths, holding the counts of one layer at a time."""
    for counts in _Transfer(graph).layers(forgets=True):
        last = counts
    return sum(last.values())


class Numbering:
    """The paths of a graph, numbered from 0 in the order of :meth:`PathGraph.paths`."""

    def __init__(self, graph: PathGraph) -> None:
        self._transfer = transfer = _Transfer(graph)
        reached = [list(counts) for counts in transfer.layers(forgets=False)]
        self._edges = [transfer.edges[graph.kind(layer)] for layer in range(graph.length)]
        completions = [dict.fromkeys(reached.pop(), 1)]
        for edges in track(self._edges[::-1], "numbering"):
            later = completions[-1].__getitem__
            completions.append({number: sum(map(later, edges[number])) for number in reached.pop()})
        #: For each layer and state, the number of ways to finish a path.
        self._completions = completions[::-1]
        self._offsets = [0, *accumulate(self._completions[0].values())]

    def rank(self, path: Path) -> int:
        """Return the number of a path."""
        numbers = [self._transfer.numbers[state] for state in path]
        rank = self._offsets[numbers[0]]
        for edges, later, source, target in zip(self._edges, self._completions[1:], numbers, numbers[1:]):
            rank += sum(later[earlier] for earlier in edges[source][: edges[source].index(target)])
        return rank

    def unrank(self, rank: int) -> Path:
        """Return the path with this number."""
        numbers = [bisect_right(self._offsets, rank) - 1]
        rank -= self._offsets[numbers[0]]
        for edges, later in zip(self._edges, self._completions[1:]):
            for target in edges[numbers[-1]]:
                if rank < later[target]:
                    break
                rank -= later[target]
            numbers.append(target)
        return tuple(self._transfer.states[number] for number in numbers)
