r"""The shape `\widehat{\lambda}`, the graph of its fillings, and the sum over them (Theorem 2.1), on plain integers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from math import comb, factorial
from random import Random
from typing import Any

from hlbc.alcoves.segments import FAMILIES, Segment, blocks, is_mirrored
from hlbc.engine.packing import Vector
from hlbc.engine.tables import RootTable, add_multiple
from hlbc.paths.graph import PathGraph
from hlbc.paths.sums import PathSum
from hlbc.scalars.parameters import folding_coefficient
from hlbc.tableaux.steps import Column, ColumnRules, Statistics, inversions


class Shape(PathGraph):
    """
    The fillings of one weight. A state is a column; the zero weight has a single state, the empty column.

    Column ``i`` stands at the start of ``segments[i]`` of the chain, and occurs ``copies[i]`` times in the compressed
    filling. The segments from the last column on leave no trace in a filling.
    """

    def __init__(self, table: RootTable, labels: Vector, ordered: bool) -> None:
        self.table = table
        self.rules = ColumnRules(FAMILIES[table.letter], table.rank)
        self.ordered = ordered
        self.is_mirrored = is_mirrored(table, labels)
        self.segments: list[Segment] = []
        self.copies: list[int] = []
        self.length = 0
        for head, tail, is_spin in blocks(table, labels):
            self.length = len(self.segments) + len(head)
            self.segments += head + tail
            self.copies += [int(place == 0) for place in range(len(head))]
            self.copies += [1 if head or is_spin else 2] + [0] * (len(tail) - 1)
        self.heights = [segment.height for segment in self.segments[: self.length + 1]]

    def height(self, layer: int) -> int:
        """Return the height of a column."""
        return self.heights[layer] if self.heights else 0

    def has_parity(self, height: int) -> bool:
        """Return whether columns of this height are type D's spin columns, whose number of bars has a fixed parity."""
        return height == self.table.rank and not self.rules.family.has_sign_changes

    def has_right_parity(self, column: Column) -> bool:
        """Return whether a column belongs to the half-spin class of the weight, where that matters."""
        rank = self.table.rank
        return not self.has_parity(len(column)) or sum([letter > rank for letter in column]) % 2 == self.is_mirrored

    def extensions(self, column: Column, height: int) -> Iterator[Column]:
        """Yield lazily the ways to continue a column downwards to the given height."""
        stack = [column]
        while stack:
            current = stack.pop()
            if len(current) < height:
                letters = self._next_letters(current, len(column), height)
                stack.extend([(*current, letter) for letter in reversed(letters)])
            elif self.has_right_parity(current):
                yield current

    def _next_letters(self, column: Column, first_new: int, height: int) -> list[int]:
        bar, used = self.rules.bar, self.rules.used(column)
        letters = [letter for letter in range(1, bar) if letter not in used]
        if not self.ordered:
            return letters
        # A letter leaves room for the later ones only if enough absolute values can still follow it.
        later = height - len(column) - 1
        least = column[-1] if len(column) > first_new else 0
        return [letter for letter in letters[: len(letters) - later] if letter > least]

    def starts(self) -> Iterator[Column]:
        return self.extensions((), self.height(0))

    def successors(self, layer: int, state: Column) -> Iterable[Column]:
        columns, height = self.rules.successors(self.segments[layer], state), self.heights[layer + 1]
        if height == len(state):
            return columns
        return (taller for column in columns for taller in self.extensions(column, height))

    def kind(self, layer: int) -> Hashable:
        return self.segments[layer], self.heights[layer + 1]

    def state_bound(self, layer: int) -> int:
        height = self.height(layer)
        return comb(self.table.rank, height) * factorial(height) << height

    def sample_starts(self, random: Random, count: int) -> tuple[int, list[Column]]:
        height, rank = self.height(0), self.table.rank
        total = self.state_bound(0) // (factorial(height) if self.ordered else 1) >> self.has_parity(height)
        if total <= 8 * count:
            return super().sample_starts(random, count)
        signed = [[random.choice((a, -a)) for a in random.sample(range(1, rank + 1), height)] for _ in range(count)]
        return total, [tuple(sorted(column)) if self.ordered else column for column in map(self.rules.encode, signed)]

    def compressed(self, columns: Sequence[Column]) -> list[Column]:
        """Return the compressed filling of equation (2.4)."""
        return [column for column, copies in zip(columns, self.copies) for _ in range(copies)]

    def letter_labels(self, letter: int) -> Vector:
        """Return the Dynkin labels of the coordinate vector that a letter stands for."""
        (signed,), table = self.rules.decode([letter]), self.table
        unit = table.denominator if signed > 0 else -table.denominator
        return tuple([2 * unit * root[abs(signed) - 1] // norm for root, norm in zip(table.simple_roots, table.norms)])

    def content(self, columns: Sequence[Column]) -> Vector:
        """Return the Dynkin labels of the content (equation (2.5)): half the sum over the compressed filling."""
        doubled = self.table.zero
        for letter, count in Counter(letter for column in self.compressed(columns) for letter in column).items():
            doubled = add_multiple(doubled, count, self.letter_labels(letter))
        return tuple([label // 2 for label in doubled])

    def statistics(self, columns: Sequence[Column]) -> Statistics:
        """Return the statistics of a whole filling (Section 2)."""
        steps = list(map(self.rules.statistics, self.segments, columns, columns[1:]))
        last = inversions(columns[-1]) if columns else 0
        extra_powers = tuple(power for step in steps for power in step.extra_powers)
        return Statistics(sum(step.N for step in steps) + last, sum(step.des for step in steps), extra_powers)


class FillingSum(PathSum):
    """The sum in Theorem 2.1. Its statistics are N, des, and in type D the number of factors ``1 - t^k`` for each k."""

    graph: Shape

    def __init__(self, shape: Shape) -> None:
        rank = shape.table.rank
        # A column adds at most 2 to a doubled label, and a reflection at most 3 * rank to N.
        bound = 2 * sum(shape.copies) + shape.table.root_count + 3 * rank * sum(shape.heights)
        super().__init__(shape, shape.length, rank, 2 if shape.rules.family.has_sign_changes else rank + 1, bound)
        self._descent = self.monomial((), 0, 1)
        self._letters = {a: self.monomial(shape.letter_labels(a)) for a in range(1, shape.rules.bar)}

    def _content(self, layer: int, column: Column) -> int:
        shape = self.graph
        if not (column and shape.copies[layer]):
            return 0
        return shape.copies[layer] * sum([self._letters[letter] for letter in column])

    def opening(self, state: Column) -> int:
        return self._content(0, state)

    def edge(self, layer: int, state: Column, successor: Column) -> int:
        total, descents, extra_powers = self.graph.rules.statistics(self.graph.segments[layer], state, successor)
        factor = total + descents * self._descent + self._content(layer + 1, successor)
        return factor + self.monomial((), *[0] * (extra_powers[0] + 1), 1) if extra_powers else factor

    def closing(self, state: Column) -> int:
        return inversions(state)

    def coefficient(self, statistics: Vector) -> Any:
        total, descents, *counts = statistics
        return folding_coefficient(total, descents, [k for k, count in enumerate(counts, 1) for _ in range(count)])

    def labels(self, weight: Vector) -> Vector:
        return tuple([label // 2 for label in weight])
