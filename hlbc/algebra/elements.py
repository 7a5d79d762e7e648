r"""
Elements of the Hall-Littlewood ring (Sections 1 and 3.1)
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from sage.structure.element import parent
from sage.structure.richcmp import op_EQ, op_NE

from hlbc.algebra import interchange
from hlbc.algebra.modules import Terms, WeightModuleElement
from hlbc.engine.estimates import sizes
from hlbc.jobs.limits import require_feasible
from hlbc.pictures.plane import Plane, plot_weights
from hlbc.roots.laurent import LaurentBuilder, laurent_work
from hlbc.roots.weights import Weight, WeightLattice


def require_expansion(lattice: WeightLattice, weights: Collection[Weight], are_orbits: bool) -> None:
    """Refuse a Laurent polynomial that is too large, given its orbits or else its highest weights."""
    table, labels = lattice.table, [weight.labels for weight in weights]
    if are_orbits or not labels:
        count = sum(map(table.orbit_size, labels))
    else:
        count = sizes(table, max(labels, key=table.double_height)).weights
    remedy = "keep it on the basis chi or m of HallLittlewoodRing, which has one term per dominant weight"
    require_feasible(laurent_work(lattice, weights, count), f"this Laurent polynomial of type {lattice}", remedy)


class HallLittlewoodElement(WeightModuleElement):
    r"""
    An element of :class:`HallLittlewoodRing`, on one of its bases (Section 1).

    EXAMPLES::

        sage: from hlbc import HallLittlewoodRing
        sage: R = HallLittlewoodRing("C2")
        sage: f = R.chi()(R.P()[2, 1]); f
        chi[2, 1] + (-t^2-t)*chi[1, 0]
        sage: latex(R.chi()[2, 1])
        \chi_{2,1}
    """

    def _on(self, name: str) -> Terms:
        """Return the terms on the basis P, chi or m."""
        return self.parent()._terms_on(name, self._terms())

    def _richcmp_(self, other: HallLittlewoodElement, op: int) -> bool:
        if op in (op_EQ, op_NE) and self.parent()._name == "Q":
            # Some elements of the family Q are zero where their Poincare polynomial vanishes.
            return (self._on("P") == other._on("P")) == (op == op_EQ)
        return WeightModuleElement._richcmp_(self, other, op)

    def __invert__(self) -> Any:
        basis = self.parent()
        return basis(~basis.realization_of().P()(self)) if basis._name == "Q" else WeightModuleElement.__invert__(self)

    def __bool__(self) -> bool:
        return bool(self._on("P") if self.parent()._name == "Q" else self._monomial_coefficients)

    def __hash__(self) -> int:
        return hash(frozenset((self._on("P") if self.parent()._name == "Q" else self._terms()).items()))

    def expand(self) -> Any:
        r"""
        Return a Laurent polynomial (Section 3.1), in the variables of :func:`hall_littlewood_polynomial`.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("A1").P()[2].expand()
            x1^2 + (-t + 1)*x1*x2 + x2^2
        """
        lattice, terms = self.parent()._lattice, self._terms()
        require_expansion(lattice, terms, self.parent()._name == "m")
        builder, orbits = LaurentBuilder(lattice, self.base_ring(), terms), self._on("m")
        require_expansion(lattice, orbits, True)
        return builder.from_orbits(orbits)

    def scalar(self, other: Any) -> Any:
        r"""
        Return the scalar product for which P and Q are dual bases (Section 1).

        Unless one argument is on the basis Q, this divides by `W_\lambda(t)`. The result then lies in the base ring if
        it can, and otherwise in its fraction field.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: R = HallLittlewoodRing("C2")
            sage: P, Q = R.P(), R.Q()
            sage: P[2, 1].scalar(Q[2, 1]), P[1].scalar(Q[2, 1]), P[1].scalar(P[1])
            (1, 0, 1/(t + 1))
        """
        ring, base = self.parent().realization_of(), self.base_ring()
        if parent(other) is not ring.Q():
            other = ring.P()(other)
            if self.parent() is ring.Q():
                return other.scalar(self)
        left, right = self._on("P"), other._terms()
        products = {weight: value * right[weight] for weight, value in left.items() if weight in right}
        if other.parent() is ring.Q():
            return base.sum(products.values())
        norms = {weight: ring._transitions.poincare(weight) for weight in products}
        if not all(norm.is_unit() or (norm and base.is_integral_domain()) for norm in norms.values()):
            raise ValueError(
                f"this scalar product divides by a Poincare polynomial that has no inverse at t = {ring.t()}; "
                "pair with elements of Q, or use the base ring QQ['t'].fraction_field()"
            )
        total = sum((value * ~norms[weight] for weight, value in products.items()), base.zero())
        return base(total) if total in base else total

    def to_weyl_character(self, ring: Any) -> Any:
        r"""
        Return the element in a ``WeylCharacterRing`` of the same type (Section 1). So does ``ring(element)``.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: P = HallLittlewoodRing("C2").P()
            sage: W = WeylCharacterRing("C2", base_ring=P.base_ring(), style="coroots")
            sage: P[2, 1].to_weyl_character(W) == W(1, 1) - (P.base_ring().gen() + 1) * P.base_ring().gen() * W(1, 0)
            True
            sage: P(W(1, 1))
            P[2, 1] + (t^2+t)*P[1, 0]
        """
        return interchange.to_character_ring(self.parent()._lattice, self._on("chi"), ring)

    def to_symmetric_function(self, basis: Any) -> Any:
        r"""
        Return an element of type `A_n` as a symmetric function (Section 1). So does ``basis(element)``.

        The result has the same value in `n + 1` variables. It has no partition with more than `n + 1` rows on the
        monomial basis and on Sage's Hall-Littlewood P and Q. On any other basis, its Schur expansion has none.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: P = HallLittlewoodRing("A2").P()
            sage: s = SymmetricFunctions(P.base_ring()).schur()
            sage: P[2, 1].to_symmetric_function(s)
            (-t^2-t)*s[1, 1, 1] + s[2, 1]
            sage: P(s[2, 1])
            P[2, 1, 0] + (t^2+t)*P[1, 1, 1]
        """
        return interchange.to_symmetric_function(self.parent()._lattice, self._on("chi"), basis)

    def plot(self, **options: Any) -> Any:
        r"""
        Draw an element of rank 2 as its weights (Section 3.1), each with its coefficient. Options go to ``show``.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C2").P()[2, 1].plot()
            Graphics object consisting of ... graphics primitives
        """
        lattice = self.parent()._lattice
        Plane(lattice)
        return plot_weights(lattice, self._on("m"), options)
