"""
The engine's entry points. Each chooses a route and returns a :class:`Plan`, so that its cost is known before it runs.

An *expansion* maps the labels of dominant weights to the coefficient tuples of nonzero polynomials.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from hlbc.engine import bounds, branching, characters, costs, multiplicities, straightening
from hlbc.engine.estimates import full_depth, sizes
from hlbc.engine.packing import Vector, pack, unpack_polynomial, width_for
from hlbc.engine.recurrence import Recurrence
from hlbc.engine.tables import RootTable, combination
from hlbc.jobs.limits import Work, require_feasible
from hlbc.jobs.progress import Progress

Expansion = dict[Vector, Vector]
Packed = dict[Vector, int]


class Plan(NamedTuple):
    """A computation that has not started."""

    work: Work
    compute: Callable[[], Expansion]

    def run(self, job: str, remedy: str) -> Expansion:
        """Compute, unless that is hopeless."""
        require_feasible(self.work, job, remedy)
        return self.compute()


def _unpacked(values: Mapping[Vector, int], width: int) -> Expansion:
    """Unpack polynomials; width 0 stands for plain integers."""
    return {weight: unpack_polynomial(value, width) if width else (value,) for weight, value in values.items() if value}


def _plus(*works: Work) -> Work:
    return max(works)._replace(steps=sum(work.steps for work in works))


def _by_coset(table: RootTable, expansion: Mapping[Vector, Vector]) -> list[Expansion]:
    cosets: dict[Vector, Expansion] = {}
    for weight, value in expansion.items():
        coset = tuple([entry % table.index for entry in combination(weight, table.inverse_cartan)])
        cosets.setdefault(coset, {})[weight] = value
    return list(cosets.values())


def _kostka_rows(table: RootTable, expansion: Expansion) -> Expansion:
    bound = bounds.combination_bound(table, expansion)
    if table.is_classical:
        width = width_for(bound)
        return _unpacked(branching.characters_on_basis(table, _packed(expansion, width), width), width)
    width = width_for(bound * (1 + max(map(table.double_height, expansion))))
    totals: Packed = {}
    for highest, value in _packed(expansion, width).items():
        recurrence = Recurrence(table, highest, max(full_depth(table, highest)), width)
        weights = multiplicities.dominant_weights(table, highest)
        with Progress("dominant weights", len(weights) - 1) as progress:
            for weight in weights:
                totals[weight] = totals.get(weight, 0) + value * recurrence.value(weight, progress)
    return _unpacked(totals, width)


def _multiplicity_rows(table: RootTable, expansion: Expansion) -> Expansion:
    width = width_for(bounds.combination_bound(table, expansion)) if max(map(len, expansion.values())) > 1 else 0
    if table.is_classical:
        return _unpacked(branching.characters_on_basis(table, _packed(expansion, width), 0), width)
    return _unpacked(multiplicities.characters_on_orbit_sums(table, _packed(expansion, width)), width)


def _packed(expansion: Expansion, width: int) -> Packed:
    return {weight: pack(value, width) for weight, value in expansion.items()}


def _coset_plan(table: RootTable, cosets: list[Expansion], works: list[Work], rows: Callable[..., Expansion]) -> Plan:
    work = _plus(*works)
    return Plan(work, lambda: {weight: value for coset in cosets for weight, value in rows(table, coset).items()})


def characters_on_hall_littlewood(table: RootTable, expansion: Expansion) -> Plan:
    """Plan a nonzero combination of characters on the P basis. One character gives Kostka-Foulkes polynomials."""
    cosets = _by_coset(table, expansion)
    highest = [max(coset, key=table.double_height) for coset in cosets] if table.is_classical else list(expansion)
    return _coset_plan(table, cosets, [costs.kostka_row(table, weight) for weight in highest], _kostka_rows)


def characters_on_orbit_sums(table: RootTable, expansion: Expansion) -> Plan:
    """Plan a nonzero combination of characters on the orbit sums."""
    cosets, degree = _by_coset(table, expansion), max(map(len, expansion.values())) - 1
    works = [costs.multiplicity_row(table, max(coset, key=table.double_height), len(coset), degree) for coset in cosets]
    return _coset_plan(table, cosets, works, _multiplicity_rows)


def _eliminate(table: RootTable, weight: Vector, rows: Callable[..., Expansion], width: int) -> Packed:
    """Return one row of the inverse of a unitriangular matrix."""
    remainder, result = {weight: 1}, {}
    with Progress("characters") as progress:
        while remainder:
            highest = max(remainder, key=table.double_height)
            result[highest] = value = remainder[highest]
            for lower, entry in rows(table, {highest: (1,)}).items():
                remainder[lower] = remainder.get(lower, 0) - value * pack(entry, width)
            remainder = {lower: entry for lower, entry in remainder.items() if entry}
            progress.advance()
    return result


def _on_characters(table: RootTable, weight: Vector, width: int, rows: Callable[..., Expansion], row: Work) -> Plan:
    """Multiply out Macdonald's factors, or invert the rows if the weight is small for its rank."""
    direct, inverse = costs.factor_product(table, weight), costs.elimination(table, weight, row)
    if direct <= inverse:
        return Plan(direct, lambda: _unpacked(characters.hall_littlewood_on_characters(table, weight, width), width))
    return Plan(inverse, lambda: _unpacked(_eliminate(table, weight, rows, width), width))


def hall_littlewood_on_characters(table: RootTable, weight: Vector) -> Plan:
    """Plan a Hall-Littlewood polynomial on the characters."""
    width = width_for(bounds.character_coefficient_bound(table, weight))
    return _on_characters(table, weight, width, _kostka_rows, costs.kostka_row(table, weight))


def orbit_sum_on_characters(table: RootTable, weight: Vector) -> Plan:
    """Plan an orbit sum on the characters."""
    return _on_characters(table, weight, 0, _multiplicity_rows, costs.multiplicity_row(table, weight, 1, 0))


def hall_littlewood_on_orbit_sums(table: RootTable, weight: Vector) -> Plan:
    """Plan a Hall-Littlewood polynomial on the orbit sums."""
    first, degree = hall_littlewood_on_characters(table, weight), table.root_count - table.stabiliser_root_count(weight)
    work = _plus(first.work, costs.multiplicity_row(table, weight, first.work.number, degree))
    return Plan(work, lambda: _multiplicity_rows(table, first.compute()))


def kostka_foulkes(table: RootTable, highest: Vector, weight: Vector) -> Plan:
    """Plan Lusztig's alternating sum at any weight. The result has that weight as its only key, or is empty."""
    depth = table.depth(highest, weight)
    if depth is None:
        return Plan(Work(0, 0, "weights between the two"), dict)
    work = costs.kostka_entry(table, highest, weight, depth)
    return Plan(work, partial(_kostka_entry, table, highest, weight, depth, work))


def _kostka_entry(table: RootTable, highest: Vector, weight: Vector, depth: Vector, work: Work) -> Expansion:
    # The recurrence also unpacks derivatives, which are larger by at most the degree.
    width = width_for(bounds.alternating_sum_bound(table, highest, weight, depth) * (sum(depth) + 1))
    if not table.is_classical:
        with Progress("dominant weights") as progress:
            return _unpacked({weight: Recurrence(table, highest, max(depth), width).value(weight, progress)}, width)
    terms = straightening.straighten_below(table, weight, depth, 1 << width)
    # A weight that is not dominant may stand for so many dominant ones that the whole row is cheaper.
    if (len(terms) - 1) * work.steps > costs.kostka_row(table, highest).steps:
        row = branching.characters_on_basis(table, {highest: 1}, width)
    else:
        row = {lower: branching.characters_on_basis(table, {highest: 1}, width, lower)[lower] for lower in terms}
    return _unpacked({weight: sum(value * row[lower] for lower, value in terms.items())}, width)


def product(table: RootTable, left: Vector, right: Vector, t: int | None) -> Plan:
    """Plan the product of two Hall-Littlewood polynomials on the same basis, at ``t`` = 0, 1 or ``None`` for all t."""

    def weight_count(weight: Vector) -> int:
        return table.orbit_size(weight) if t == 1 else sizes(table, weight).weights

    smaller, larger = sorted((left, right), key=weight_count)
    if t is None:
        orbits = hall_littlewood_on_orbit_sums(table, smaller)
    elif t == 0:
        orbits = characters_on_orbit_sums(table, {smaller: (1,)})
    else:
        orbits = Plan(Work(0, 1, "orbits"), lambda: {smaller: (1,)})
    work = costs.product(table, weight_count(smaller), table.double_height(smaller) if t is None else 0)
    return Plan(_plus(work, orbits.work), lambda: _product(table, larger, orbits.compute(), t))


def _product(table: RootTable, weight: Vector, orbits: Expansion, t: int | None) -> Expansion:
    width = width_for(bounds.product_bound(table, weight, orbits)) if t is None else 0
    point = 1 << width if t is None else t
    terms = straightening.times_orbit_sums(table, weight, _packed(orbits, width).items(), point)
    divisor = characters.poincare_value(table, weight, point)
    return _unpacked(
        {top: value * characters.poincare_value(table, top, point) // divisor for top, value in terms.items()}, width
    )


def modified(table: RootTable, weight: Vector, precision: int) -> Plan:
    """Plan a modified Hall-Littlewood polynomial on the characters, below ``t^precision``."""

    def compute() -> Expansion:
        series = characters.modified_on_characters(table, weight, precision)
        return {top: tuple([terms.get(top, 0) for terms in series]) for top in set().union(*series)}

    return Plan(costs.modified(table, weight, precision), compute)
