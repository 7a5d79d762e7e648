"""Sets whose members are the terms of a formula: each has a weight and a coefficient."""

from __future__ import annotations

from hlbc.aliases import Laurent, ParameterInput, ScalarInput
from hlbc.paths.parent import PathSet
from hlbc.paths.regions import Region
from hlbc.paths.sums import path_sum
from hlbc.paths.transfer import Terms
from hlbc.roots.laurent import LaurentBuilder, require_expansion
from hlbc.roots.weights import Weight

_NO_SUM = "use the default algorithm of hall_littlewood_polynomial, or the orbit sums of HallLittlewoodRing"


class WeightedSet(PathSet):
    """The terms of a formula for a Weyl-invariant polynomial."""

    def _terms(self, region: Region) -> Terms:
        raise NotImplementedError

    def _sum(self, t: ParameterInput, a: ScalarInput, b: ScalarInput) -> Laurent:
        lattice, highest, parameters = self._lattice, self._weight, self._parameters(t, a, b)
        require_expansion(lattice, [highest], are_orbits=False)
        builder = LaurentBuilder(lattice, parameters.ring, [highest])
        terms = self._terms(Region(lattice.table, highest.labels))
        totals = path_sum(terms, parameters.marking, f"the sum over the {self}", _NO_SUM)
        return builder.from_orbits({Weight(key, highest.centre): parameters.specialise(totals[key]) for key in totals})
