"""Weyl group elements at the edge: Sage's ``WeylGroup``, and the windows of signed permutations (Section 2)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.structure.element import parent

from hlbc.engine.packing import Vector
from hlbc.engine.tables import combination
from hlbc.engine.weyl import WeylTable, weyl_table
from hlbc.roots.weights import WeightLattice
from hlbc.scalars.numbers import read_integers


def apply_pair(window: Sequence[int], first: int, second: int) -> Vector:
    """Multiply a window on the right by the paper's reflection ``(first, second)``, where a bar is a minus sign."""
    image = list(window)
    sign = 1 if second > 0 else -1
    image[first - 1], image[abs(second) - 1] = sign * window[abs(second) - 1], sign * window[first - 1]
    return tuple(image)


def to_window(group: WeylTable, element: Vector) -> Vector:
    """Return the window of an element, in a classical type."""
    letter, rank = group.table.letter, group.table.rank
    last = {"A": (rank, rank + 1), "D": (rank - 1, -rank)}.get(letter, (rank, -rank))
    window = tuple(range(1, rank + 1 + (letter == "A")))
    for node in group.word(element):
        window = apply_pair(window, *(last if node == rank - 1 else (node + 1, node + 2)))
    return window


def from_window(group: WeylTable, window: Sequence[int]) -> Vector:
    """Invert :func:`to_window`."""
    table = group.table
    image = [0] * len(window)
    for letter, entry in zip(window, combination(table.rho, table.fundamental_weights)):
        image[abs(letter) - 1] = entry if letter > 0 else -entry
    labels = table.labels(image)
    if labels is None:
        raise ValueError(f"{list(window)} does not preserve the weight lattice")
    return group.from_word(table.to_dominant(labels)[1])


def to_sage(lattice: WeightLattice, element: Vector) -> Any:
    """Return an element of ``WeylGroup(cartan_type)``."""
    word = weyl_table(lattice.table).word(element)
    return WeylGroup(lattice.cartan_type).from_reduced_word([node + 1 for node in word])


def read_group_element(lattice: WeightLattice, value: Any) -> Vector:
    """Read a window, or an element of any of Sage's Weyl groups of the right type."""
    group = weyl_table(lattice.table)
    # A permutation is read as its window: Sage's reduced words of permutations multiply from the other side.
    if isinstance(parent(value), SymmetricGroup):
        value = value.tuple()
    elif isinstance(parent(value), SignedPermutations) or isinstance(value, Permutation):
        value = list(value)
    elif hasattr(value, "reduced_word"):
        owner = value.parent()
        if not _is_group_of(owner, lattice):
            raise ValueError(f"the element belongs to {owner}; take it from WeylGroup('{lattice}') or give a window")
        return read_word(lattice, value.reduced_word())
    if not lattice.table.is_classical:
        raise ValueError(f"type {lattice} has no windows; give an element of WeylGroup('{lattice}')")
    window = read_integers(value, "a window")
    _check_window(lattice, window)
    return from_window(group, window)


def _is_group_of(owner: Any, lattice: WeightLattice) -> bool:
    return hasattr(owner, "cartan_type") and owner.cartan_type() is lattice.cartan_type


def read_word(lattice: WeightLattice, value: Any) -> Vector:
    """Read a word in the simple reflections, which count from 1."""
    word = read_integers(value, "a word")
    if not all(1 <= letter <= lattice.rank for letter in word):
        raise ValueError(f"the word {word} must have its letters between 1 and {lattice.rank}")
    return weyl_table(lattice.table).from_word(letter - 1 for letter in word)


def _check_window(lattice: WeightLattice, window: list[int]) -> None:
    length = lattice.rank + (lattice.letter == "A")
    bars = sum(letter < 0 for letter in window)
    if sorted(map(abs, window)) != list(range(1, length + 1)):
        raise ValueError(f"{window} is not a window of type {lattice}: list each of 1, ..., {length} once, up to sign")
    if lattice.letter == "A" and bars:
        raise ValueError(f"{window} is not a window of type {lattice}: no entry may be negative")
    if lattice.letter == "D" and bars % 2:
        raise ValueError(f"{window} is not a window of type {lattice}: the number of negative entries must be even")


def latex_letter(letter: int) -> str:
    """Return a letter in LaTeX, with a bar if it is negative."""
    return str(letter) if letter > 0 else rf"\overline{{{-letter}}}"
