"""Elements of the group algebra of the weight lattice (Section 3.1), as Laurent polynomials."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from operator import itemgetter, sub
from typing import Any

from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polydict import ETuple

from hlbc.compatibility import polynomial_from_terms
from hlbc.engine.packing import Vector
from hlbc.jobs.limits import Work, storing
from hlbc.jobs.progress import track
from hlbc.roots.weights import Weight, WeightLattice

#: Sage's hash of an exponent vector depends on about this many of its last nonzero entries.
_HASHED_ENTRIES = 8


def laurent_work(lattice: WeightLattice, highest_weights: Iterable[Weight], terms: int) -> Work:
    """Return the work of building a Laurent polynomial with so many terms."""
    work = storing(terms, "terms", 2 + lattice.rank // 20)
    if lattice.has_sizes and not any(lattice.table.coordinates(*weight)[-1] for weight in highest_weights):
        return work
    # Sage shifts the exponents until none is negative, after which few are zero. So in high rank, many hash alike.
    unhashed = max(0, lattice.rank - _HASHED_ENTRIES)
    return work._replace(steps=work.steps + (terms << (terms.bit_length() * unhashed // lattice.rank)) // 2)


class LaurentBuilder:
    """
    The Laurent polynomials that can hold the weights below some given ones.

    The variables are ``z`` for Dynkin labels, ``x`` for integer coordinates and ``y`` for fractional ones.
    """

    def __init__(self, lattice: WeightLattice, base_ring: Any, highest_weights: Iterable[Weight]) -> None:
        self._table = table = lattice.table
        self._uses_labels = lattice.style == "coroots"
        is_fractional = lattice.letter in "EF" or any(
            entry % table.denominator for weight in highest_weights for entry in table.coordinates(*weight)
        )
        self._unit = 1 if is_fractional else table.denominator
        self._steps = [self.exponents(Weight(labels)) for labels in table.cartan]
        letter = "z" if self._uses_labels else "y" if is_fractional else "x"
        names = [f"{letter}{axis + 1}" for axis in range(len(self._steps[0]))]
        if clash := sorted(set(names) & _variable_names(base_ring)):
            raise ValueError(f"the ring of coefficients already has a variable {clash[0]}; give it another name")
        self._ring = LaurentPolynomialRing(base_ring, names)

    def exponents(self, weight: Weight) -> Vector:
        """Return the exponents of the monomial of a weight."""
        if self._uses_labels:
            return weight.labels
        return tuple([entry // self._unit for entry in self._table.coordinates(*weight)])

    def from_weights(self, terms: Mapping[Weight, Any]) -> Any:
        """Return the polynomial with the given coefficient at each weight."""
        return self._polynomial({self.exponents(weight): value for weight, value in terms.items() if value})

    def from_orbits(self, terms: Mapping[Weight, Any]) -> Any:
        """Return a linear combination of orbit sums."""
        monomials: dict[Vector, Any] = {}
        for weight, value in track(terms.items(), "expanding orbits"):
            if value:
                orbit = self._table.orbit(weight.labels, self.exponents(weight), self._steps)
                monomials.update(dict.fromkeys(orbit, value))
        return self._polynomial(monomials)

    def _polynomial(self, monomials: dict[Vector, Any]) -> Any:
        if not monomials:
            return self._ring.zero()
        if self._ring.ngens() == 1:
            return self._ring({exponents[0]: value for exponents, value in monomials.items()})
        # Sage's constructor does the same, but hashes each term three times and cannot be interrupted.
        lowest = [min(0, min(map(itemgetter(axis), monomials))) for axis in range(self._ring.ngens())]
        terms = {ETuple(list(map(sub, key, lowest))): value for key, value in track(monomials.items(), "terms")}
        shifted = polynomial_from_terms(self._ring.polynomial_ring(), terms)
        return type(self._ring.zero())(self._ring, shifted, ETuple(lowest))


def _variable_names(ring: Any) -> set[str]:
    names = set(getattr(ring, "_names", None) or ())
    base = ring.base_ring()
    return names if base is ring or base is None else names | _variable_names(base)
