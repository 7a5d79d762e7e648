"""The door for weights: every spelling is read here into one form, and turned back into Sage's here."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Number
from typing import Any, NamedTuple

from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.root_space import RootSpace
from sage.combinat.root_system.weight_space import WeightSpace
from sage.structure.element import parent

from hlbc.engine.packing import Vector
from hlbc.engine.tables import RootTable, combination, dot
from hlbc.roots.cartan import ambient_space, read_cartan_type, root_table
from hlbc.scalars.numbers import read_list, read_number, sage_rational

Numbers = Sequence["int | Fraction"]


class Weight(NamedTuple):
    """Dynkin labels, and the sum of the ambient coordinates in type A, where labels do not determine it."""

    labels: Vector
    size: int = 0


@dataclass(frozen=True)
class WeightLattice:
    """The weights of one type, in one of the two styles of Sage's ``WeylCharacterRing``."""

    letter: str
    rank: int
    style: str

    @staticmethod
    def of(cartan_type: Any, style: Any = "lattice") -> WeightLattice:
        """Read a type and a style."""
        if not isinstance(style, str) or style not in ("lattice", "coroots"):
            raise ValueError(
                f"style must be 'lattice' (ambient coordinates) or 'coroots' (Dynkin labels), not {style!r}"
            )
        return WeightLattice(*read_cartan_type(cartan_type), style)

    def __str__(self) -> str:
        return f"{self.letter}{self.rank}"

    @cached_property
    def table(self) -> RootTable:
        """The integer tables."""
        return root_table(self.letter, self.rank)

    @cached_property
    def ambient(self) -> Any:
        """Sage's ambient space."""
        return ambient_space(self.letter, self.rank)

    @property
    def cartan_type(self) -> Any:
        """Sage's Cartan type."""
        return self.ambient.cartan_type()

    @property
    def has_sizes(self) -> bool:
        """Whether these are the weights of a general linear group."""
        return self.letter == "A" and self.style == "lattice"

    @staticmethod
    def is_abstract(value: Any) -> bool:
        """Return whether a weight is given on the fundamental weights, which leaves its size in type A open."""
        return isinstance(parent(value), WeightSpace)

    def adopt(self, weight: Weight) -> Weight:
        """Return a weight of the same type that was read in either style."""
        return weight if self.has_sizes else weight._replace(size=0)

    def read(self, value: Any) -> Weight:
        """Read any weight."""
        if isinstance(parent(value), (AmbientSpace, WeightSpace, RootSpace)):
            return self._read_element(value)
        entries = _read_numbers(value)
        if self.style == "coroots":
            return Weight(self._integer_labels(self._padded(entries, self.rank), value))
        return self._read_coordinates(entries, value)

    def read_dominant(self, value: Any) -> Weight:
        """Read a dominant weight."""
        weight = self.read(value)
        if min(weight.labels) >= 0:
            return weight
        conjugate = weight._replace(labels=self.table.to_dominant(weight.labels)[0])
        raise ValueError(
            f"the weight {self.show(weight)} is not dominant in type {self}; "
            f"its dominant conjugate is {self.show(conjugate)}{self._label_hint(value)}"
        )

    def _read_element(self, element: Any) -> Weight:
        space = element.parent()
        if space.cartan_type() is not self.cartan_type:
            raise ValueError(
                f"the weight {element} belongs to the Cartan type {space.cartan_type()}, not to {self.cartan_type}; "
                "take it from the right root system, or give its coordinates as a list"
            )
        is_ambient = isinstance(space, AmbientSpace)
        keys = range(space.dimension()) if is_ambient else space.index_set()
        support = element.monomial_coefficients(copy=False)
        entries = [read_number(support.get(key, 0), "a coordinate of a weight") for key in keys]
        if is_ambient:
            return self._read_coordinates(entries, element)
        if isinstance(space, RootSpace):
            return Weight(self._integer_labels(combination(entries, self.table.cartan), element))  # type: ignore[arg-type]
        labels = self._integer_labels(entries, element)
        return Weight(labels, dot(labels, range(1, self.rank + 1)) if self.has_sizes else 0)

    def _read_coordinates(self, entries: Numbers, value: Any) -> Weight:
        table = self.table
        scaled = [entry * table.denominator for entry in self._padded(entries, len(table.simple_roots[0]))]
        coordinates = tuple(map(int, scaled))
        labels = table.labels(coordinates) if list(coordinates) == scaled else None
        size = sum(coordinates) // table.denominator if self.letter == "A" else 0
        if labels is None or table.coordinates(labels, size) != coordinates:
            raise ValueError(
                f"{value} is outside the weight lattice of type {self}, whose coordinates are those of "
                f"RootSystem('{self}').ambient_space(){self._label_hint(value)}"
            )
        return Weight(labels, size if self.has_sizes else 0)

    def _integer_labels(self, labels: Numbers, value: Any) -> Vector:
        if any(label.denominator != 1 for label in labels):
            raise ValueError(
                f"{value} is outside the weight lattice of type {self}: Dynkin labels must be integers; "
                "ambient coordinates are read with style='lattice'"
            )
        return tuple(map(int, labels))

    def _padded(self, entries: Numbers, length: int) -> Numbers:
        if any(entries[length:]):
            unit = "Dynkin labels" if self.style == "coroots" else "coordinates"
            raise ValueError(
                f"the weight ({', '.join(map(str, entries))}) is too long: type {self} has {length} {unit}; "
                "shorten it or raise the rank"
            )
        return [*entries[:length], *[0] * (length - len(entries))]

    def _label_hint(self, value: Any) -> str:
        """Return advice for a refused list that would make sense as Dynkin labels."""
        if self.style == "coroots" or hasattr(parent(value), "root_system"):
            return ""
        entries = _read_numbers(value)
        if any(entries[self.rank :]) or any(entry < 0 or entry.denominator != 1 for entry in entries):
            return ""
        return "; if you meant Dynkin labels, pass style='coroots'"

    def to_ambient(self, weight: Weight) -> Any:
        """Return a weight as an element of Sage's ambient space."""
        denominator = self.table.denominator
        entries = enumerate(self.table.coordinates(*weight))
        terms = {axis: sage_rational(entry, denominator) for axis, entry in entries if entry}
        return self.ambient.element_class(self.ambient, terms)

    def plain(self, weight: Weight) -> tuple[int | Fraction, ...]:
        """Return a weight as Python numbers that :meth:`read` takes back."""
        if self.style == "coroots":
            return weight.labels
        entries = [Fraction(entry, self.table.denominator) for entry in self.table.coordinates(*weight)]
        return tuple(int(entry) if entry.denominator == 1 else entry for entry in entries)

    def show(self, weight: Weight, brackets: str = "()") -> str:
        """Return a weight as text, in this style."""
        return brackets[0] + ", ".join(map(str, self.plain(weight))) + brackets[1]

    def describe(self, weight: Weight) -> str:
        """Return the type and the weight as they occur in the name of a parent."""
        noun = "Dynkin labels" if self.style == "coroots" else "weight"
        return f"type {self.cartan_type} and {noun} {self.show(weight)}"


def _read_numbers(value: Any) -> Numbers:
    entries = [value] if isinstance(value, Number) else read_list(value, "a weight")
    return [read_number(entry, "a coordinate of a weight") for entry in entries]
