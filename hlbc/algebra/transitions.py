"""Changes of basis and products over any base ring: the engine's results, specialised and remembered."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from sage.rings.integer_ring import ZZ

from hlbc.algebra.memory import Memory
from hlbc.algebra.modules import Terms, add_into
from hlbc.engine import plans
from hlbc.engine.packing import Vector
from hlbc.engine.plans import Expansion, Plan
from hlbc.engine.tables import RootTable
from hlbc.jobs.progress import track
from hlbc.roots.weights import Weight, WeightLattice
from hlbc.scalars.parameters import generic_polynomial, is_generic, poincare_polynomial, specialise

SMALLER = "choose a smaller weight, or ask kostka_foulkes_polynomial for single coefficients"

_FROM_CHARACTERS = {"P": plans.characters_on_hall_littlewood, "m": plans.characters_on_orbit_sums}
_ROWS: dict[tuple[str, str], Callable[[RootTable, Vector], Plan]] = {
    ("P", "chi"): plans.hall_littlewood_on_characters,
    ("P", "m"): plans.hall_littlewood_on_orbit_sums,
    ("m", "chi"): plans.orbit_sum_on_characters,
    ("chi", "P"): lambda table, labels: plans.characters_on_hall_littlewood(table, {labels: (1,)}),
    ("chi", "m"): lambda table, labels: plans.characters_on_orbit_sums(table, {labels: (1,)}),
}


class Transitions:
    """The tables of one ring."""

    def __init__(self, lattice: WeightLattice, t: Any) -> None:
        self._lattice = lattice
        self._t = t
        self._rows = Memory()

    def specialised(self, expansion: Mapping[Vector, Vector], size: int) -> Terms:
        """Return a result of the engine as terms over the base ring."""
        t = self._t
        terms = ((labels, specialise(generic_polynomial(value), t)) for labels, value in expansion.items())
        return {Weight(labels, size): value for labels, value in terms if value}

    def poincare(self, weight: Weight) -> Any:
        r"""Return `W_\lambda(t)`."""
        return specialise(self._generic_poincare(weight.labels), self._t)

    def _generic_poincare(self, labels: Vector) -> Any:
        return poincare_polynomial(self._lattice.table.stabiliser_degrees(labels))

    def change(self, source: str, target: str, terms: Terms) -> Terms:
        """Go from one of the bases P, chi and m to another."""
        if source == target:
            return terms
        is_long = len(terms) > 1
        if (source, target) == ("m", "P") or ((source, target) == ("P", "m") and is_long and is_generic(self._t)):
            return self.change("chi", target, self.change(source, "chi", terms))
        if source == "chi" and is_long and (parts := self._integer_parts(terms)):
            total: Terms = {}
            for size, expansion in parts.items():
                plan = _FROM_CHARACTERS[target](self._lattice.table, expansion)
                total.update(self.specialised(plan.run(f"this element on the basis {target}", SMALLER), size))
            return total
        total = {}
        for weight, value in track(terms.items(), "changing basis"):
            key = source, target, weight
            add_into(total, value, self._rows.recall(key, partial(self._row, *key)))
        return {weight: value for weight, value in total.items() if value}

    def _integer_parts(self, terms: Terms) -> dict[int, Expansion] | None:
        """Return the terms of each size as the engine takes them, if their coefficients allow it."""
        parts: dict[int, Expansion] = {}
        for weight, value in terms.items():
            if is_generic(self._t):
                coefficients = tuple(map(int, value.list()))
            elif value.parent().is_exact() and value in ZZ:
                coefficients = (int(ZZ(value)),)
            else:
                return None
            parts.setdefault(weight.size, {})[weight.labels] = coefficients
        return parts

    def _row(self, source: str, target: str, weight: Weight) -> Terms:
        job = f"{source}{self._lattice.show(weight, '[]')} of type {self._lattice} on the basis {target}"
        plan = _ROWS[source, target](self._lattice.table, weight.labels)
        return self.specialised(plan.run(job, SMALLER), weight.size)

    def product(self, basis: str, left: Weight, right: Weight) -> Terms:
        """Return the product of two elements of a basis."""
        expansion = structure_constants(self._lattice, left, right, {"chi": 0, "m": 1}.get(basis))
        if basis == "Q":
            # The quotient is exact over ZZ[t], so this also works where a Poincare polynomial vanishes.
            factor = self._generic_poincare(left.labels) * self._generic_poincare(right.labels)
            expansion = {
                labels: (factor * generic_polynomial(value) // self._generic_poincare(labels)).list()
                for labels, value in expansion.items()
            }
        return self.specialised(expansion, left.size + right.size)


def structure_constants(lattice: WeightLattice, left: Weight, right: Weight, t: int | None = None) -> Expansion:
    """Return the product of two Hall-Littlewood polynomials, at ``t`` = 0, 1 or ``None`` for all t."""
    job = f"the product of {lattice.show(left)} and {lattice.show(right)} in type {lattice}"
    return plans.product(lattice.table, left.labels, right.labels, t).run(job, "make one of the factors smaller")
