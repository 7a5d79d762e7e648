r"""
The four bases of the Hall-Littlewood ring (Section 1)
"""

from __future__ import annotations

from typing import Any

from sage.categories.algebras import Algebras
from sage.categories.magmatic_algebras import MagmaticAlgebras
from sage.structure.element import parent

from hlbc.algebra import interchange
from hlbc.algebra.elements import HallLittlewoodElement
from hlbc.algebra.modules import Terms, WeightModule, add_into, set_map
from hlbc.roots.weights import Weight
from hlbc.scalars.parameters import is_generic, specialise
from hlbc.scalars.persistence import public_method

_DESCRIPTIONS = {"P": "P", "Q": "Q", "chi": "Weyl character", "m": "orbit sum"}


class Basis(WeightModule):
    r"""
    The ring on one of its bases (Section 1). Index it by a dominant weight, or call it to convert an element.

    EXAMPLES::

        sage: from hlbc import HallLittlewoodRing
        sage: m = HallLittlewoodRing("B2").m(); m
        Hall-Littlewood ring of type ['B', 2] over Univariate Polynomial Ring in t over Integer Ring
        in the orbit sum basis
        sage: m[1/2, 1/2]^2
        m[1, 1] + 2*m[1, 0] + 4*m[0, 0]
    """

    Element = HallLittlewoodElement

    def __init__(self, ring: Any, name: str) -> None:
        self._ring = ring
        self._name = name
        base = ring.base_ring()
        algebras = Algebras(base) if self._spans() else MagmaticAlgebras(base).Associative()
        category = algebras.Commutative().WithBasis() & ring.Realizations()
        WeightModule.__init__(self, ring._lattice, base, name, r"\chi" if name == "chi" else name, category)

    def _spans(self) -> bool:
        return True

    def __reduce__(self) -> tuple[Any, ...]:
        return public_method(self._ring, self._name), ()

    def _repr_(self) -> str:
        return f"{self._ring} in the {_DESCRIPTIONS[self._name]} basis"

    def one(self) -> Any:
        r"""
        Return the unit, which is `P_0` (Theorem 3.5).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C2").P().one()
            P[0, 0]
        """
        return self._from_basis("P", {Weight(self._lattice.table.zero): self.base_ring().one()})

    def _terms_on(self, name: str, terms: Terms) -> Terms:
        return self._ring._transitions.change(self._name, name, terms)

    def _from_basis(self, name: str, terms: Terms) -> Any:
        return self._from_terms(self._ring._transitions.change(name, self._name, terms))

    def _product_terms(self, left: Weight, right: Weight) -> Terms:
        return self._ring._transitions.product(self._name, left, right)

    def _parameter(self) -> Any:
        return self._ring.t()

    def _at(self, parameter: Any) -> Basis:
        return self._ring._at(parameter)._bases[self._name]

    def _over(self, base_ring: Any) -> Basis:
        lacks_one = base_ring is self.base_ring() and not self._spans()
        return self._ring.P() if lacks_one else WeightModule._over(self, base_ring)

    def _is_natural_source(self, source: Any) -> bool:
        if interchange.is_character_ring(source):
            return self._holds_terms_of(source, source._style)
        return isinstance(source, Basis) and self._extends(source)

    def _coerce_map_from_(self, source: Any) -> Any:
        is_own_basis = isinstance(source, Basis) and source._name == self._name
        if (self._spans() or is_own_basis) and self._is_natural_source(source):
            return set_map(source, self, self._element_constructor_)
        return None

    def _element_constructor_(self, value: Any) -> Any:
        source = parent(value)
        if isinstance(source, Basis) and source.cartan_type() is self.cartan_type():
            return self._from_other_basis(value)
        if interchange.is_character_ring(source):
            return self._from_basis("chi", interchange.from_character_ring(self, value))
        if interchange.is_symmetric_function_basis(source):
            return self._from_basis("chi", interchange.from_symmetric_function(self, value))
        return WeightModule._element_constructor_(self, value)

    def _from_other_basis(self, element: Any) -> Any:
        source = element.parent()
        terms = element._terms() if source._ring is self._ring else self._moved_terms(element)
        if source._name == self._name:
            return self._from_terms(terms)
        if source._name == "Q":
            return self._from_basis("P", self._ring.Q()._terms_on("P", terms))
        return self._from_basis(source._name, terms)

    def _moved_terms(self, element: Any) -> Terms:
        """Return the terms of an element of another ring: over a larger base ring, or with its ``t`` specialised."""
        base, t, other_t = self.base_ring(), self._ring.t(), element.parent()._ring.t()
        is_same_t = other_t in base and base(other_t) == t
        if not (is_same_t or is_generic(other_t)):
            raise ValueError(
                f"an element with t = {other_t} has no meaning at t = {t}; compute over ZZ['t'] and convert that"
            )
        total: Terms = {}
        for weight, value in element._terms().items():
            moved = (
                interchange.moved_coefficient(value, self, "use a larger base_ring")
                if is_same_t
                else specialise(value, t)
            )
            add_into(total, moved, {self._lattice.adopt(weight): base.one()})
        return total


class DualBasis(Basis):
    r"""
    The family `Q_\lambda = W_\lambda(t) P_\lambda`, which is dual to P (Section 1).

    It is a basis when the Poincare polynomial of the Weyl group is a unit of the base ring. Otherwise it spans an
    ideal: sums, products and conversions out of it all work, and a conversion into it works where it divides exactly.

    EXAMPLES::

        sage: from hlbc import HallLittlewoodRing
        sage: R = HallLittlewoodRing("C2")
        sage: R.P()(R.Q()[1])
        (t+1)*P[1, 0]
        sage: R.Q()(R.P()[1])
        Traceback (most recent call last):
        ...
        ValueError: Q is not a basis over Univariate Polynomial Ring in t over Integer Ring: Q[1, 0] is
        (t + 1) * P[1, 0]; use the base ring Fraction Field of Univariate Polynomial Ring in t over Integer Ring,
        by R.change_ring(R.base_ring().fraction_field())
        sage: R = R.change_ring(R.base_ring().fraction_field())
        sage: R.Q()(R.P()[1])
        (1/(t+1))*Q[1, 0]
    """

    def _spans(self) -> bool:
        return self._ring._has_invertible_poincare_polynomial

    def _terms_on(self, name: str, terms: Terms) -> Terms:
        transitions = self._ring._transitions
        scaled = {weight: value * transitions.poincare(weight) for weight, value in terms.items()}
        return transitions.change("P", name, {weight: value for weight, value in scaled.items() if value})

    def _from_basis(self, name: str, terms: Terms) -> Any:
        terms = self._ring._transitions.change(name, "P", terms)
        return self._from_terms({weight: self._divided(weight, value) for weight, value in terms.items() if value})

    def _divided(self, weight: Weight, value: Any) -> Any:
        base, norm, t = self.base_ring(), self._ring._transitions.poincare(weight), self._ring.t()
        if norm.is_unit():
            return value * base(~norm)
        if norm and base.is_integral_domain() and (quotient := value / norm) in base:
            return base(quotient)
        if norm and base.is_integral_domain():
            remedy = f"use the base ring {base.fraction_field()}, by R.change_ring(R.base_ring().fraction_field())"
        else:
            remedy = f"at t = {t} use P, or keep t a variable over the base ring QQ['t'].fraction_field()"
        shown = self._lattice.show(weight, "[]")
        raise ValueError(f"Q is not a basis over {base}: Q{shown} is ({norm}) * P{shown}; {remedy}")


interchange.offer_conversions(Basis)
