r"""
The ring of Weyl group invariants with its Hall-Littlewood bases (Sections 1 and 3.1)

Macdonald's definition is

.. MATH::

    P_\lambda = \frac{1}{W_\lambda(t)} \sum_{w \in W}
    w \left( x^\lambda \prod_{\alpha > 0} \frac{1 - t x^{-\alpha}}{1 - x^{-\alpha}} \right),

where `W_\lambda(t)` is the sum of `t^{\ell(w)}` over the stabiliser of `\lambda`.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.categories.algebras import Algebras
from sage.categories.commutative_rings import CommutativeRings
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from hlbc.algebra.bases import Basis, DualBasis
from hlbc.algebra.transitions import Transitions
from hlbc.engine import plans
from hlbc.global_options import options
from hlbc.roots.cartan import require_root_list
from hlbc.roots.weights import WeightLattice
from hlbc.scalars.numbers import read_integer
from hlbc.scalars.parameters import GENERIC_RING, GENERIC_T, generic_polynomial, read_parameter, specialise
from hlbc.scalars.persistence import portable, public_name


def _read_t(base_ring: Any, t: Any) -> Any:
    """Return ``t`` as an element of the base ring."""
    if base_ring is None:
        return read_parameter(t)
    if base_ring not in CommutativeRings():
        raise TypeError(f"base_ring must be a commutative ring, not {base_ring!r}; pass a value as t=")
    if t is None:
        return (
            base_ring(GENERIC_T)
            if base_ring.has_coerce_map_from(GENERIC_RING)
            else PolynomialRing(base_ring, "t").gen()
        )
    value = read_parameter(t)
    try:
        if base_ring.has_coerce_map_from(value.parent()) or value in base_ring or value.parent().is_prime_field():
            return base_ring(value)
    except (AttributeError, TypeError, ValueError, ZeroDivisionError):
        pass
    raise ValueError(f"t = {t} is not an element of {base_ring}; leave out base_ring, or give one that holds t")


class HallLittlewoodRing(UniqueRepresentation, Parent):
    r"""
    The Weyl group invariants in the group algebra of the weight lattice (Sections 1 and 3.1), in any finite type.

    Its realizations are :meth:`P`, :meth:`Q`, :meth:`chi` and :meth:`m`.

    INPUT:

    - ``cartan_type`` -- an irreducible finite Cartan type
    - ``base_ring`` -- a commutative ring (default: the parent of ``t``)
    - ``t`` -- an element of the base ring (default: the variable ``t``, which is adjoined if the base ring has none)
    - ``style`` -- ``'lattice'`` (default) reads and prints ambient coordinates, ``'coroots'`` Dynkin labels

    EXAMPLES::

        sage: from hlbc import HallLittlewoodRing
        sage: R = HallLittlewoodRing("C2"); R
        Hall-Littlewood ring of type ['C', 2] over Univariate Polynomial Ring in t over Integer Ring
        sage: P, Q, chi, m = R.P(), R.Q(), R.chi(), R.m()
        sage: m(P[2, 1])
        m[2, 1] + (-t^2-t+2)*m[1, 0]
        sage: P(chi[2, 1])
        P[2, 1] + (t^2+t)*P[1, 0]
        sage: P[1, 0] * P[1, 1]
        P[2, 1] + (t+1)*P[1, 0]

    Another value of `t`, and Dynkin labels::

        sage: R = HallLittlewoodRing("G2", t=-1, style="coroots")
        sage: R.m()(R.P()[1, 0])
        m[1, 0] + 2*m[0, 0]
    """

    options = options
    _shorthands = ("P", "Q", "chi", "m")

    @staticmethod
    def __classcall_private__(
        cls: type, cartan_type: Any, base_ring: Any = None, t: Any = None, style: str = "lattice"
    ) -> Any:
        lattice, t = WeightLattice.of(cartan_type, style), _read_t(base_ring, t)
        return UniqueRepresentation.__classcall__(cls, str(lattice), t.parent(), t, style)

    def __init__(self, cartan_type: Any, base_ring: Any = None, t: Any = None, style: str = "lattice") -> None:
        self._lattice = WeightLattice.of(cartan_type, style)
        self._t = t
        self._transitions = Transitions(self._lattice, t)
        Parent.__init__(self, base=base_ring, category=Algebras(base_ring).Commutative().WithRealizations())
        self._bases = {name: (DualBasis if name == "Q" else Basis)(self, name) for name in self._shorthands}

    def __reduce__(self) -> tuple[Any, ...]:
        return public_name("HallLittlewoodRing"), (str(self._lattice), None, portable(self._t), self._lattice.style)

    def _repr_(self) -> str:
        at = "" if str(self._t) == "t" else f" with t = {self._t}"
        style = " on Dynkin labels" if self._lattice.style == "coroots" else ""
        return f"Hall-Littlewood ring of type {self.cartan_type()}{style}{at} over {self.base_ring()}"

    @cached_property
    def _has_invertible_poincare_polynomial(self) -> bool:
        degrees = self._lattice.table.stabiliser_degrees(self._lattice.table.zero)
        return all(specialise(generic_polynomial([1] * degree), self._t).is_unit() for degree in degrees)

    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type (Section 3.1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("F4").cartan_type()
            ['F', 4]
        """
        return self._lattice.cartan_type

    def t(self) -> Any:
        r"""
        Return the parameter `t` (Section 1), as an element of the base ring.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C2", GF(5), t=1/2).t()
            3
        """
        return self._t

    def _at(self, t: Any) -> HallLittlewoodRing:
        return HallLittlewoodRing(self.cartan_type(), None, t, self._lattice.style)

    def change_ring(self, base_ring: Any) -> HallLittlewoodRing:
        r"""
        Return the ring (Section 3.1) with the same `t` over another base ring.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: R = HallLittlewoodRing("C2", t=1)
            sage: R.change_ring(QQ).Q()(R.P()[1])
            1/2*Q[1, 0]
        """
        return HallLittlewoodRing(self.cartan_type(), base_ring, self._t, self._lattice.style)

    def P(self) -> Basis:
        r"""
        Return the basis of Hall-Littlewood polynomials `P_\lambda` (Theorem 3.5).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C3").P()[2, 1]
            P[2, 1, 0]
        """
        return self._bases["P"]

    a_realization = P

    def Q(self) -> Basis:
        r"""
        Return the dual family `Q_\lambda = W_\lambda(t) P_\lambda` (Section 1); see :class:`DualBasis`.

        In type `A_n` it is Sage's `Q_\lambda` times `[n + 1 - \ell(\lambda)]_t! / (1 - t)^{\ell(\lambda)}`.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: Q = HallLittlewoodRing("C2").Q()
            sage: Q[1, 0] * Q[1, 1]
            (t^2+2*t+1)*Q[2, 1] + (t^2+2*t+1)*Q[1, 0]
        """
        return self._bases["Q"]

    def chi(self) -> Basis:
        r"""
        Return the basis of Weyl characters, which are the `P_\lambda` at `t = 0` (Section 1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: R = HallLittlewoodRing("C2")
            sage: R.m()(R.chi()[2, 1])
            m[2, 1] + 2*m[1, 0]
        """
        return self._bases["chi"]

    def m(self) -> Basis:
        r"""
        Return the basis of orbit sums, which are the `P_\lambda` at `t = 1` (Section 1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C2").m()[1].expand()
            x1 + x2 + x2^-1 + x1^-1
        """
        return self._bases["m"]

    def poincare_polynomial(self, weight: Any = ()) -> Any:
        r"""
        Return `W_\lambda(t)`, the sum of `t^{\ell(w)}` over the stabiliser of a dominant weight (Section 3.1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C3").poincare_polynomial([1])
            t^4 + 2*t^3 + 2*t^2 + 2*t + 1
        """
        return self._transitions.poincare(self._lattice.read_dominant(weight))

    def modified(self, mu: Any, prec: Any) -> Any:
        r"""
        Return the modified polynomial `\sum_\lambda K_{\lambda \mu}(t) \chi_\lambda` below `t^{prec}` (Section 1).

        The whole sum is an infinite series. The result is an element of :meth:`chi` with truncated coefficients. If
        the ring has a value for `t`, that is substituted after truncating.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C2").modified([0, 0], 3)
            t^2*chi[4, 0] + t^2*chi[2, 2] + t*chi[2, 0] + t^2*chi[1, 1] + chi[0, 0]
        """
        lattice, precision = self._lattice, read_integer(prec, "prec")
        weight = lattice.read_dominant(mu)
        if precision < 0:
            raise ValueError(f"prec must not be negative, and it is {precision}")
        require_root_list(lattice.table)
        job = f"the modified polynomial of {lattice.show(weight)} below t^{precision}"
        expansion = plans.modified(lattice.table, weight.labels, precision).run(job, "lower prec")
        return self.chi()._from_terms(self._transitions.specialised(expansion, weight.size))
