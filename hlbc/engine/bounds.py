"""Proved bounds on coefficients. The width of every packed polynomial comes from one of these."""

from __future__ import annotations

from collections.abc import Mapping
from math import comb

from hlbc.engine.estimates import box
from hlbc.engine.packing import Vector
from hlbc.engine.tables import RootTable


def partition_bound(table: RootTable, height: int) -> int:
    """Bound Kostant's partition function up to this height by the number of multisets of that many positive roots."""
    return comb(table.root_count + height, height)


def multiplicity_bound(table: RootTable, highest: Vector, height: int) -> int:
    """
    Bound the multiplicities of the weights at most ``height`` below the highest.

    This also bounds the coefficients of Kostka-Foulkes polynomials, which are not negative and add up to these.
    """
    return min(table.dimension(highest), partition_bound(table, height))


def alternating_sum_bound(table: RootTable, highest: Vector, weight: Vector, depth: Vector) -> int:
    """Bound the coefficients of Lusztig's sum at any weight, and at the dominant weights above it."""
    if min(weight) >= 0:
        return multiplicity_bound(table, highest, sum(depth))
    # Each nonzero term of the sum is a partition function, at its own weight between the two.
    return partition_bound(table, sum(depth)) * min(box(depth), table.group_order)


def character_coefficient_bound(table: RootTable, weight: Vector) -> int:
    r"""
    Bound the sum of the absolute values of all coefficients of `P_\lambda` on the characters.

    It is the straightening of a product of one binomial for each root that is not orthogonal to `\lambda`.
    """
    return 1 << (table.root_count - table.stabiliser_root_count(weight))


def combination_bound(table: RootTable, characters: Mapping[Vector, Vector]) -> int:
    """Bound the coefficients of a combination of characters on P or m: a multiplicity is at most a dimension."""
    return sum(max(map(abs, value)) * table.dimension(weight) for weight, value in characters.items())


def product_bound(table: RootTable, weight: Vector, orbits: Mapping[Vector, Vector]) -> int:
    r"""
    Bound the coefficients on the basis P of `P_\lambda` times a combination of orbit sums.

    Write `P_\lambda` on the characters, multiply by each monomial with Brauer's rule, and go back by Kostka-Foulkes
    polynomials. Only those of at most the height of the other factor's span reach the support of the product.
    """
    monomials = sum(sum(map(abs, value)) * table.orbit_size(top) for top, value in orbits.items())
    span = max(map(table.double_height, orbits))
    return character_coefficient_bound(table, weight) * monomials * partition_bound(table, span)
