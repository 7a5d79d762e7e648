"""
Pickles that name ``hlbc.<constructor>`` and public methods only, so that files can move without breaking them.

Pickle would write a class by its module, and Sage a bound method by its class. So ``__reduce__`` returns a stand-in
for the callable, which is unpickled as the real thing.
"""

from __future__ import annotations

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

from sage.rings.finite_rings.finite_field_prime_modn import FiniteField_prime_modn
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_univariate
from sage.rings.rational_field import QQ

from hlbc.compatibility import is_univariate_polynomial_ring

_CONSTRUCTORS = {
    "GF": "sage.rings.finite_rings.finite_field_constructor",
    "PolynomialRing": "sage.rings.polynomial.polynomial_ring_constructor",
    "LaurentPolynomialRing": "sage.rings.polynomial.laurent_polynomial_ring",
    "FractionField": "sage.rings.fraction_field",
}


class _StandIn:
    """The result of a call that is made on unpickling."""

    def __init__(self, find: Callable[..., Any], *arguments: Any) -> None:
        self._find = find
        self._arguments = arguments

    def __call__(self, *arguments: Any) -> Any:
        return self._find(*self._arguments)(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._find, self._arguments


def public_name(name: str) -> _StandIn:
    """Return a stand-in for ``hlbc.<name>``."""
    return _StandIn(resolve_name, f"hlbc:{name}")


def public_method(owner: Any, name: str) -> _StandIn:
    """Return a stand-in for ``owner.<name>``."""
    return _StandIn(getattr, owner, name)


def portable(scalar: Any) -> Any:
    """
    Return a stand-in for a scalar that every Sage can unpickle.

    One Sage often cannot read another's pickles of rings. This covers ``ZZ``, ``QQ``, prime fields, and towers of
    polynomials, Laurent polynomials and rational functions in one variable. Anything else is left to Sage.
    """
    ring = scalar.parent()
    if (stand_in := _portable_ring(ring)) is None:
        return scalar
    if isinstance(ring, FractionField_generic):
        return _StandIn(stand_in, portable(scalar.numerator()), portable(scalar.denominator()))
    if ring is QQ:
        return _StandIn(QQ, (int(scalar.numerator()), int(scalar.denominator())))
    if ring.base_ring() is ring:
        return _StandIn(stand_in, int(scalar))
    convert = int if ring.base_ring() is ZZ else portable
    return _StandIn(stand_in, {int(exponent): convert(scalar[exponent]) for exponent in scalar.exponents()})


def _constructed(name: str, *arguments: Any) -> _StandIn:
    return _StandIn(_StandIn(resolve_name, f"{_CONSTRUCTORS[name]}:{name}"), *arguments)


def _portable_ring(ring: Any) -> Any:
    if ring is ZZ or ring is QQ:
        return ring
    if isinstance(ring, FractionField_generic):
        inner = _portable_ring(ring.ring())
        return None if inner is None else _constructed("FractionField", inner)
    if isinstance(ring, LaurentPolynomialRing_univariate) or (
        is_univariate_polynomial_ring(ring) and not ring.is_sparse()
    ):
        name = "PolynomialRing" if is_univariate_polynomial_ring(ring) else "LaurentPolynomialRing"
        inner = _portable_ring(ring.base_ring())
        return None if inner is None else _constructed(name, inner, ring.variable_name())
    return _constructed("GF", int(ring.order())) if isinstance(ring, FiniteField_prime_modn) else None
