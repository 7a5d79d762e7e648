r"""
The spherical Hecke algebra (Section 1)

Macdonald's formula for spherical functions says that the Satake transform of the double coset `T_\lambda` is
`q^{\langle \lambda, \rho^\vee \rangle} P_\lambda(t = 1/q)`.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.categories.algebras import Algebras
from sage.structure.element import parent
from sage.structure.unique_representation import UniqueRepresentation

from hlbc.algebra.bases import Basis
from hlbc.algebra.interchange import is_character_ring
from hlbc.algebra.modules import Terms, WeightModule, WeightModuleElement, set_map
from hlbc.algebra.ring import HallLittlewoodRing
from hlbc.algebra.transitions import structure_constants
from hlbc.jobs.limits import require_feasible, storing
from hlbc.roots.weights import Weight, WeightLattice
from hlbc.scalars.parameters import generic_polynomial, poincare_polynomial, read_parameter, specialise
from hlbc.scalars.persistence import portable, public_name
from hlbc.scalars.square_roots import Scalars, satake_scalars


class HeckeElement(WeightModuleElement):
    r"""
    An element of :class:`SphericalHeckeAlgebra` (Section 1): a linear combination of double cosets.

    EXAMPLES::

        sage: from hlbc import SphericalHeckeAlgebra
        sage: H = SphericalHeckeAlgebra("C2")
        sage: H[1, 0] + H.q()
        T[1, 0] + q*T[0, 0]
    """

    def degree(self) -> Any:
        r"""
        Return the number of left cosets, extended linearly (Section 1). This is a ring homomorphism.

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: SphericalHeckeAlgebra("C2")[1, 0].degree()
            q^3 + q^2 + q + 1
            sage: SphericalHeckeAlgebra("C2", q=2)[1, 1].degree()
            30
        """
        algebra = self.parent()
        return algebra.base_ring().sum(value * algebra._degree(weight) for weight, value in self._terms().items())

    def satake(self) -> Any:
        r"""
        Return the Satake transform (Section 1), on the basis P of :meth:`SphericalHeckeAlgebra.satake_ring`.

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: H = SphericalHeckeAlgebra("C2")
            sage: H[1, 0].satake()
            sqrt_q^3*P[1, 0]
            sage: H.satake_ring().chi()(H[1, 1].satake())
            sqrt_q^4*chi[1, 1] - chi[0, 0]
        """
        algebra = self.parent()
        basis = algebra.satake_ring().P()
        base = basis.base_ring()
        return basis._from_terms({w: base(value) * algebra._normalisation(w, 1) for w, value in self._terms().items()})


class SphericalHeckeAlgebra(WeightModule):
    r"""
    The spherical Hecke algebra of a split `p`-adic group (Section 1), on its basis of double cosets.

    INPUT:

    - ``dual_type`` -- the Cartan type of the *dual* group, whose dominant weights index the double cosets; PGSp4 is
      ``'C2'``, and GL(n) is type `A_{n-1}` in the default style
    - ``q`` -- the size of the residue field, in any commutative ring (default: the generator of ``ZZ['q']``)
    - ``style`` -- ``'lattice'`` (default) reads and prints ambient coordinates, ``'coroots'`` Dynkin labels

    EXAMPLES::

        sage: from hlbc import SphericalHeckeAlgebra
        sage: H = SphericalHeckeAlgebra("C2"); H
        Spherical Hecke algebra of dual type ['C', 2] over Univariate Polynomial Ring in q over Integer Ring
        sage: H[1, 0]^2
        T[2, 0] + (q+1)*T[1, 1] + (q^3+q^2+q+1)*T[0, 0]
        sage: SphericalHeckeAlgebra("A1", q=5)[1]^2
        T[2, 0] + 6*T[1, 1]
    """

    Element = HeckeElement

    @staticmethod
    def __classcall_private__(cls: type, dual_type: Any, q: Any = None, style: str = "lattice") -> Any:
        lattice, q = WeightLattice.of(dual_type, style), read_parameter(q, "q")
        return UniqueRepresentation.__classcall__(cls, str(lattice), (q.parent(), q), style)

    def __init__(self, dual_type: Any, q: Any = None, style: str = "lattice") -> None:
        # The ring travels with q, because equal elements of different rings would share one algebra otherwise.
        base_ring, self._q = q
        lattice = WeightLattice.of(dual_type, style)
        WeightModule.__init__(self, lattice, base_ring, "T", "T", Algebras(base_ring).Commutative().WithBasis())

    def __reduce__(self) -> tuple[Any, ...]:
        return public_name("SphericalHeckeAlgebra"), (str(self._lattice), portable(self._q), self._lattice.style)

    def _repr_(self) -> str:
        at = "" if str(self._q) == "q" else f" with q = {self._q}"
        style = " on Dynkin labels" if self._lattice.style == "coroots" else ""
        return f"Spherical Hecke algebra of dual type {self.cartan_type()}{style}{at} over {self.base_ring()}"

    def q(self) -> Any:
        r"""
        Return the size `q` of the residue field (Section 1), as an element of the base ring.

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: SphericalHeckeAlgebra("C2").q()
            q
        """
        return self._q

    def one_basis(self) -> Any:
        r"""
        Return the zero weight, whose double coset is the unit (Section 1).

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: SphericalHeckeAlgebra("C2").one_basis()
            (0, 0)
        """
        return self._indices(())

    def _parameter(self) -> Any:
        return self._q

    def _at(self, parameter: Any) -> SphericalHeckeAlgebra:
        return SphericalHeckeAlgebra(self.cartan_type(), parameter, self._lattice.style)

    def _coerce_map_from_(self, source: Any) -> Any:
        if isinstance(source, SphericalHeckeAlgebra) and self._extends(source):
            return set_map(source, self, self._from_other_algebra)
        return None

    def _from_other_algebra(self, element: HeckeElement) -> HeckeElement:
        return self.sum_of_terms(element.monomial_coefficients().items())

    def _element_constructor_(self, value: Any) -> Any:
        if isinstance(parent(value), Basis) or is_character_ring(parent(value)):
            result = self.from_satake(value)
            if result.parent() is not self:
                raise ValueError(
                    f"the inverse Satake transform is not defined over {self.base_ring()}; use from_satake()"
                )
            return result
        return WeightModule._element_constructor_(self, value)

    def _product_terms(self, left: Weight, right: Weight) -> Terms:
        height, terms = self._lattice.table.double_height, {}
        for labels, value in structure_constants(self._lattice, left, right).items():
            # Multiplying a polynomial in 1/q by q to this power reverses its coefficients.
            drop = (height(left.labels) + height(right.labels) - height(labels)) // 2
            reverse = generic_polynomial([0] * (drop + 1 - len(value)) + list(value[::-1]))
            terms[Weight(labels, left.size + right.size)] = specialise(reverse, self._q)
        return terms

    def _height(self, weight: Weight) -> int:
        r"""Return `\langle \lambda, 2 \rho^\vee \rangle`, if `q` can be raised to that power."""
        height = self._lattice.table.double_height(weight.labels)
        require_feasible(
            storing(height, "factors of q"),
            f"this power of q for {self._lattice.show(weight)}",
            "choose a smaller weight",
        )
        return height

    def _degree(self, weight: Weight) -> Any:
        table = self._lattice.table
        whole, stabiliser = (poincare_polynomial(table.stabiliser_degrees(w)) for w in (table.zero, weight.labels))
        orbit = whole // stabiliser
        return specialise(orbit, self._q) * self._q ** (self._height(weight) - orbit.degree())

    @cached_property
    def _scalars(self) -> Scalars:
        return satake_scalars(self._q, needs_root=any(height % 2 for height in self._lattice.table.double_heights))

    def _normalisation(self, weight: Weight, sign: int) -> Any:
        return self._scalars.half_power(sign * self._height(weight))

    def satake_ring(self) -> HallLittlewoodRing:
        r"""
        Return the :class:`HallLittlewoodRing` at `t = 1/q`, which is the target of the Satake transform (Section 1).

        Its base ring holds `1/q`. If some `\langle \lambda, \rho^\vee \rangle` is not an integer, it also holds a
        square root of `q`, called ``sqrt_q`` unless `q` is a square already. The algebra's base ring coerces into it.

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: SphericalHeckeAlgebra("G2").satake_ring().t()
            q^-1
            sage: H = SphericalHeckeAlgebra("B2")
            sage: H.satake_ring().base_ring().gen()^2 == H.q()
            True
            sage: SphericalHeckeAlgebra("B2", q=9)[1/2, 1/2].satake()
            27*P[1/2, 1/2]
        """
        return self._satake_ring

    @cached_property
    def _satake_ring(self) -> HallLittlewoodRing:
        q = self._scalars.q
        return HallLittlewoodRing(self.cartan_type(), q.parent(), q.parent()(~q), self._lattice.style)

    def from_satake(self, element: Any) -> HeckeElement:
        r"""
        Return the inverse Satake transform (Section 1) of anything that converts into :meth:`satake_ring`.

        The result lies in this algebra if its coefficients allow, and otherwise in the same algebra over the base ring
        of :meth:`satake_ring`. Calling the algebra on the element does the same, but insists on the former.

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: H = SphericalHeckeAlgebra("C2")
            sage: H.from_satake(H[1, 0].satake()^2) == H[1, 0]^2
            True
            sage: H.from_satake(WeylCharacterRing("C2")(1, 1))
            (sqrt_q^-4)*T[1, 1] + (sqrt_q^-4)*T[0, 0]
        """
        terms = {w: value * self._normalisation(w, -1) for w, value in self.satake_ring().P()(element)._terms().items()}
        descended = {weight: self._scalars.descend(value, self._q) for weight, value in terms.items()}
        if all(value is not None for value in descended.values()):
            return self._from_terms(descended)
        return self._over(self._scalars.q.parent())._from_terms(terms)

    def _test_degree(self, **options: Any) -> None:
        """Check that the degree is multiplicative."""
        tester = self._tester(**options)
        for left, right in tester.some_elements(repeat=2):
            tester.assertEqual((left * right).degree(), left.degree() * right.degree())
