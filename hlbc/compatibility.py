"""Everything that differs between SageMath 9.5 and passagemath 10.8."""

from __future__ import annotations

from importlib import import_module
from typing import Any


def is_univariate_polynomial_ring(ring: Any) -> bool:
    """Return whether ``ring`` is one; the class was renamed between the two Sages."""
    module = import_module("sage.rings.polynomial.polynomial_ring")
    return isinstance(ring, getattr(module, "PolynomialRing_generic", None) or module.PolynomialRing_general)


def polynomial_from_terms(ring: Any, terms: dict[Any, Any]) -> Any:
    """Return a polynomial from ``ETuple`` keys and nonzero values in the base ring, without hashing them again."""
    if not isinstance(ring, import_module("sage.rings.polynomial.multi_polynomial_ring").MPolynomialRing_polydict):
        return ring(terms)
    polydict = import_module("sage.rings.polynomial.polydict").PolyDict
    try:
        dictionary = polydict(terms, check=False)
    except TypeError:
        dictionary = polydict(terms, force_int_exponents=False, force_etuples=False)
    return type(ring.zero())(ring, dictionary)


def plot_module(name: str) -> Any:
    """Return ``sage.plot.<name>``, which a modular Sage may lack."""
    try:
        import_module("sage.plot.all")
        return import_module(f"sage.plot.{name}")
    except ImportError as error:
        raise ImportError("pictures need Sage's graphics; run 'pip install passagemath-plot'") from error
