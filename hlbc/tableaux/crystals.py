"""
The fillings that survive at ``t = 0`` are the Kashiwara-Nakashima tableaux (Proposition 4.8).

Read from right to left, the compressed filling is the spin column if there is one, followed by the left and right
halves of each split column of the tableau.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.rings.rational_field import QQ

from hlbc.alcoves.segments import Segment
from hlbc.roots.weights import Weight, WeightLattice
from hlbc.tableaux.shapes import Shape
from hlbc.tableaux.steps import Column, ColumnRules, inversions


def crystal_of(lattice: WeightLattice, weight: Weight) -> Any:
    """Return Sage's ``crystals.Tableaux`` of a weight."""
    if lattice.letter in "AD" or lattice.table.is_doubled or not lattice.finite_type.is_standard():
        raise ValueError("Proposition 4.8 is available in types B and C only; in type D, compare weight() instead")
    parts = [QQ(entry) / lattice.table.denominator for entry in lattice.table.coordinates(*weight)]
    return CrystalOfTableaux(lattice.cartan_type, shape=[part for part in parts if part])


def to_crystal(crystal: Any, rules: ColumnRules, compressed: Sequence[Column]) -> Any:
    """Return the element whose split form is the compressed filling."""
    halves = [rules.decode(column) for column in reversed(compressed)]
    if len(halves) % 2 == 0:
        return _tableau(crystal, halves)
    spins, tableaux = crystal.crystals
    signs = tuple(1 if letter in halves[0] else -1 for letter in range(1, rules.rank + 1))
    return crystal(spins(signs), _tableau(tableaux, halves[1:]))


def _tableau(crystal: Any, halves: Sequence[Column]) -> Any:
    columns = []
    for left, right in zip(halves[::2], halves[1::2]):
        plain, barred = [letter for letter in right if letter > 0], [letter for letter in left if letter < 0]
        columns.append(plain + [0] * (len(left) - len(plain) - len(barred)) + barred)
    return crystal(list=[crystal.letters(letter) for column in columns for letter in reversed(column)])


def split_form(element: Any, rules: ColumnRules, is_spin: bool) -> list[Column]:
    """Return the compressed filling of a crystal element."""
    halves = []
    if is_spin:
        spin, element = element
        halves.append([sign * letter for letter, sign in enumerate(spin.value, 1)])
    for column in element.to_tableau().conjugate():
        halves.extend(_split(list(map(int, column)), rules.rank))
    return [tuple(sorted(rules.encode(map(int, half)))) for half in reversed(halves)]


def _split(column: list[int], rank: int) -> tuple[list[int], list[int]]:
    """Trade each zero, and each letter that occurs with its bar, for the largest smaller letter that is free."""
    left = [letter for letter in column if letter]
    right = list(left)
    clashes = [rank + 1] * column.count(0) + sorted((z for z in left if z > 0 and -z in left), reverse=True)
    free = [letter for letter in range(1, rank + 1) if letter not in column and -letter not in column]
    for clash in clashes:
        free = [letter for letter in free if letter < clash]
        if not free:
            raise ValueError(f"the column {column} is not admissible, so this is not a Kashiwara-Nakashima tableau")
        substitute = free.pop()
        left = [letter for letter in left if letter != clash] + [substitute]
        right = [letter for letter in right if letter != -clash] + [-substitute]
    return left, right


def surviving_filling(shape: Shape, compressed: Sequence[Column]) -> tuple[Column, ...] | None:
    """Return the filling with ``N = 0`` and this compressed filling, if there is one."""
    if [len(column) for column in compressed] != [len(c) for c in shape.compressed([(0,) * h for h in shape.heights])]:
        return None
    columns, place = list(compressed[:1]), shape.copies[0] if compressed else 0
    while 0 < len(columns) <= shape.length:
        layer = len(columns) - 1
        end = next(later for later in range(layer + 1, shape.length + 1) if shape.copies[later])
        bridge = _bridge(shape.rules, shape.segments[layer:end], columns[-1], compressed[place])
        if bridge is None:
            return None
        columns.extend(bridge)
        place += shape.copies[end]
    return tuple(columns) if shape.compressed(columns) == list(compressed) else None


def _bridge(rules: ColumnRules, segments: Sequence[Segment], start: Column, goal: Column) -> list[Column] | None:
    """Return the columns after ``start``, up to ``goal``, on a way that adds nothing to N."""
    ways: dict[Column, list[Column]] = {start: []}
    for segment in segments:
        ways = {
            column: [*way, column]
            for previous, way in ways.items()
            for column in _free_steps(rules, segment, previous, goal)
        }
    way = ways.get(goal[: len(start)])
    return None if way is None else [*way[:-1], goal]


def _free_steps(rules: ColumnRules, segment: Segment, column: Column, goal: Column) -> Iterator[Column]:
    """Yield the sorted successors with ``N = 0`` that stay weakly above the goal, as rows must."""
    last = segment.position - 1

    def may_exchange(current: Column, row: int) -> bool:
        stays_above = rules.bar - current[last] >= goal[row] and rules.bar - current[row] >= goal[last]
        return stays_above and not rules.order(*rules.exchange_powers(current, row, last))

    for successor in rules.successors(segment, column, may_exchange):
        is_candidate = successor[last] >= goal[last] and not inversions(successor)
        if is_candidate and not rules.order(*rules.statistics(segment, column, successor)[:2]):
            yield successor
