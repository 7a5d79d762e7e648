"""The parameter ``t``. Everything is computed over ``ZZ[t]`` and specialised afterwards."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

from hlbc.scalars.numbers import sage_rational

GENERIC_RING = PolynomialRing(ZZ, "t")
GENERIC_T = GENERIC_RING.gen()


def read_parameter(value: Any, name: str = "t") -> Any:
    """Return an element of a commutative ring; ``None`` stands for the generator of ``ZZ[name]``."""
    if value is None:
        return PolynomialRing(ZZ, name).gen()
    if isinstance(value, Fraction):
        return sage_rational(value.numerator, value.denominator)
    element = None if isinstance(value, bool) else py_scalar_to_element(value)
    if not isinstance(element, Element) or element.parent() not in CommutativeRings():
        raise TypeError(
            f"{name} must be an element of a commutative ring, not {value!r}; "
            f"for a variable, pass a generator such as polygen(ZZ, '{name}')"
        )
    return element


def is_generic(t: Any) -> bool:
    """Return whether ``t`` is the generator of ``ZZ[t]``."""
    return t.parent() is GENERIC_RING and t.is_gen()


def generic_polynomial(coefficients: Iterable[int]) -> Any:
    """Return the element of ``ZZ[t]`` with these coefficients, constant term first."""
    return GENERIC_RING.element_class(GENERIC_RING, list(coefficients))


def specialise(polynomial: Any, t: Any) -> Any:
    """Return the value of an element of ``ZZ[t]``, in the parent of ``t``."""
    return polynomial if is_generic(t) else t.parent()(polynomial(t))


def poincare_polynomial(degrees: Iterable[int]) -> Any:
    """Return the sum of ``t^length`` over a reflection group with these degrees."""
    return GENERIC_RING.prod(generic_polynomial([1] * degree) for degree in degrees)


def folding_coefficient(power: int, folds: int, extra_powers: Iterable[int] = ()) -> Any:
    """Return ``t^power (1 - t)^folds`` times ``1 - t^k`` for each of the extra powers ``k``."""
    t = GENERIC_T
    return t**power * (1 - t) ** folds * GENERIC_RING.prod(1 - t**k for k in extra_powers)
