"""A ring for the Satake transform, which needs ``1/q``, and often a root of ``q``."""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any, NamedTuple

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial_univariate
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from hlbc.compatibility import is_univariate_polynomial_ring


class Scalars(NamedTuple):
    """``q`` in a ring where it is a unit, and its square root there if one was asked for."""

    q: Any
    root: Any = None
    #: Whether the root is a new variable, in which case Sage cannot find the way back by itself.
    is_new_variable: bool = False

    def half_power(self, exponent: int) -> Any:
        """Return ``q^(exponent / 2)``."""
        return self.root**exponent if exponent % 2 else self.q ** (exponent // 2)

    def descend(self, value: Any, q: Any) -> Any:
        """Return a scalar in the parent of the original ``q``, or ``None`` if it is not there."""
        if self.is_new_variable:
            value = _halve_exponents(value, q)
        elif isinstance(value, PolynomialQuotientRingElement) and value.parent() is not q.parent():
            value = value.lift()
        try:
            return q.parent()(value) if value is not None else None
        except (TypeError, ValueError, ArithmeticError):
            return None


def _halve_exponents(value: Any, q: Any) -> Any:
    if isinstance(value.parent(), FractionField_generic):
        parts = [_halve_exponents(part, q) for part in (value.numerator(), value.denominator())]
        return None if any(part is None for part in parts) else parts[0] / parts[1]
    if any(exponent % 2 for exponent in value.exponents()):
        return None
    return sum((value[exponent] * q ** (exponent // 2) for exponent in value.exponents()), q.parent().zero())


def _is_univariate(value: Any) -> bool:
    return isinstance(value, LaurentPolynomial_univariate) or is_univariate_polynomial_ring(value.parent())


def satake_scalars(q: Any, needs_root: bool) -> Scalars:
    """Extend the parent of ``q``. It coerces into the result."""
    ring = q.parent()
    if not q or not (q.is_unit() or ring.is_integral_domain()):
        raise ValueError(f"the Satake transform divides by q, which is {q} here; leave q a variable")
    if _is_univariate(q) and q.exponents() and q == ring.gen() ** (degree := q.exponents()[-1]):
        variable = LaurentPolynomialRing(ring.base_ring(), ring.variable_name()).gen()
        if not needs_root or degree % 2 == 0:
            return Scalars(variable**degree, variable ** (degree // 2) if needs_root else None)
        if degree == 1:
            return _new_variable(q, LaurentPolynomialRing(ring.base_ring(), f"sqrt_{q}"))
    unit = q if q.is_unit() else ring.fraction_field()(q)
    if not needs_root:
        return Scalars(unit)
    if isinstance(ring, FractionField_generic) and _is_univariate(q.numerator()) and q == ring.gen():
        return _new_variable(q, PolynomialRing(ring.base_ring(), f"sqrt_{q}").fraction_field())
    root = _square_root(unit)
    return Scalars(root.parent()(unit), root)


def _new_variable(q: Any, extension: Any) -> Scalars:
    ring, square = q.parent(), extension.gen() ** 2
    # Sage asserts that a coercion is new; it is not if an equal algebra has been here before.
    with suppress(AssertionError):
        extension.register_coercion(ring.hom([square], extension, check=False))
    return Scalars(square, extension.gen(), True)


def _square_root(q: Any) -> Any:
    ring = q.parent()
    try:
        if ring is getattr(sys.modules.get("sage.symbolic.ring"), "SR", None) or q.is_square():
            return ring(q.sqrt())
        if q in QQ and ring.characteristic() == 0 and QQ.has_coerce_map_from(ring):
            from sage.rings.number_field.number_field import QuadraticField

            return QuadraticField(q, "sqrt_q").gen()
        polynomials = PolynomialRing(ring, "root")
        return polynomials.quotient(polynomials.gen() ** 2 - q, "sqrt_q").gen()
    except (AttributeError, ImportError, NotImplementedError) as error:
        raise ValueError(
            f"the Satake transform needs a square root of q = {q}, and none could be adjoined to {ring}; "
            "pass q=v^2 for a variable v"
        ) from error
