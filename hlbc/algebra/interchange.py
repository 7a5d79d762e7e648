"""Conversion to and from Sage's Weyl character rings and, in type A, its symmetric functions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.sf.hall_littlewood import HallLittlewood_p, HallLittlewood_q
from sage.combinat.sf.monomial import SymmetricFunctionAlgebra_monomial
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings.integer import Integer

from hlbc.algebra.modules import Terms, add_into, set_map
from hlbc.roots.weights import WeightLattice

#: In these bases, the elements with too many rows span the functions that vanish in finitely many variables.
_TRIANGULAR_BASES = (HallLittlewood_p, HallLittlewood_q, SymmetricFunctionAlgebra_monomial)


def is_character_ring(parent: Any) -> bool:
    """Return whether this is one of Sage's Weyl character rings, other than a fusion ring."""
    return isinstance(parent, WeylCharacterRing) and getattr(parent, "_k", None) is None


def is_symmetric_function_basis(parent: Any) -> bool:
    """Return whether this is a basis of Sage's symmetric functions."""
    return isinstance(parent, SymmetricFunctionAlgebra_generic)


def moved_coefficient(value: Any, target: Any, remedy: str) -> Any:
    """Return a coefficient in the base ring of ``target``, without ever renaming a variable."""
    ring = target.base_ring()
    if ring.has_coerce_map_from(value.parent()) or value in ring:
        return ring(value)
    raise ValueError(f"the coefficient {value} is not in {ring}; {remedy}")


def to_character_ring(lattice: WeightLattice, characters: Terms, ring: Any) -> Any:
    """Return a combination of characters in a ``WeylCharacterRing``."""
    if not is_character_ring(ring):
        raise TypeError(f"{ring} is not a WeylCharacterRing; use WeylCharacterRing('{lattice}', base_ring=...)")
    if ring.cartan_type() is not lattice.cartan_type:
        raise ValueError(f"the element has type {lattice}, but the character ring has type {ring.cartan_type()}")
    remedy = f"use WeylCharacterRing('{lattice}', base_ring=element.base_ring())"
    is_special_linear = ring._style == "coroots"
    return ring.sum_of_terms(
        (
            lattice.to_ambient(weight._replace(size=0) if is_special_linear else weight),
            moved_coefficient(value, ring, remedy),
        )
        for weight, value in characters.items()
    )


def from_character_ring(module: Any, element: Any) -> Terms:
    """Return the terms of an element of a ``WeylCharacterRing``, over the base ring of ``module``."""
    return _read_terms(module, element.monomial_coefficients().items())


def _read_terms(module: Any, items: Any) -> Terms:
    total: Terms = {}
    for weight, value in items:
        coefficient = moved_coefficient(value, module, "give the Hall-Littlewood ring a base_ring that holds it")
        add_into(total, coefficient, {module._lattice.read_dominant(weight): module.base_ring().one()})
    return total


def _require_type_a(lattice: WeightLattice) -> None:
    if lattice.letter != "A":
        raise TypeError(f"symmetric functions belong to type A, not {lattice}; use expand() or a WeylCharacterRing")


def from_symmetric_function(module: Any, element: Any) -> Terms:
    """Return a symmetric function in ``rank + 1`` variables on the characters."""
    lattice = module._lattice
    _require_type_a(lattice)
    schur = element.parent().realization_of().schur()(element)
    partitions = WeightLattice(lattice.letter, lattice.rank, "lattice")
    short = [(shape, value) for shape, value in schur if len(shape) <= lattice.rank + 1]
    return _read_terms(module, ((partitions.to_ambient(partitions.read(list(shape))), value) for shape, value in short))


def to_symmetric_function(lattice: WeightLattice, characters: Terms, basis: Any) -> Any:
    """Return the symmetric function that has this value in ``rank + 1`` variables, and no partition with more rows."""
    _require_type_a(lattice)
    if not is_symmetric_function_basis(basis):
        raise TypeError(f"{basis} is not a basis of symmetric functions; use SymmetricFunctions(...).schur(), say")
    schur, total = basis.realization_of().schur(), []
    for weight, value in characters.items():
        parts = [Integer(sum(weight.labels[row:])) for row in range(lattice.rank + 1)]
        columns, rest = divmod(weight.size - sum(parts), len(parts)) if lattice.has_sizes else (0, 0)
        if rest or columns < 0:
            raise ValueError(
                f"the weight {lattice.show(weight)} is not a partition; use expand() for Laurent polynomials"
            )
        coefficient = moved_coefficient(value, basis, "use SymmetricFunctions(element.base_ring())")
        total.append(coefficient * schur([part + columns for part in parts]))
    result = basis(schur.sum(total))
    if isinstance(basis, _TRIANGULAR_BASES):
        return basis.sum_of_terms((shape, value) for shape, value in result if len(shape) <= lattice.rank + 1)
    return result


def offer_conversions(source_class: type) -> None:
    """
    Make ``W(f)`` and ``s(f)`` work for the elements ``f`` of ``source_class``, for every such ``W`` and ``s``.

    Sage lets only the codomain announce a conversion. Each style, prefix and base ring is a codomain of its own, and
    building one is slow in high rank, so they cannot be registered one by one. Their classes' hook for conversions is
    extended instead. It behaves as before for every other source.
    """
    _extend_hook(WeylCharacterRing, source_class, lambda element, target: element.to_weyl_character(target))
    _extend_hook(
        SymmetricFunctionAlgebra_generic, source_class, lambda element, target: element.to_symmetric_function(target)
    )


def _extend_hook(target_class: Any, source_class: type, convert: Callable[[Any, Any], Any]) -> None:
    previous = target_class._convert_map_from_

    def _convert_map_from_(target: Any, source: Any) -> Any:
        if isinstance(source, source_class):
            return set_map(source, target, lambda element: convert(element, target))
        return previous(target, source)

    target_class._convert_map_from_ = _convert_map_from_
