"""
Check Macdonald's evaluation symmetry, with variables for q and t.

Divided by its principal specialisation, P_lam takes the same value at the spectral point of mu as P_mu at that of lam.
This holds within one family where that is its own dual: the twisted one, and so in every simply laced type. The
spectral point of mu gives each simple root the value t q_alpha^<mu, alpha^vee>.
"""

import sys
from itertools import combinations

from hlbc import MacdonaldRing

# isort: split
from sage.combinat.root_system.cartan_type import CartanType
from sage.rings.rational_field import QQ


def check(name):
    cartan_type = CartanType([name[0], int(name[1:])])
    matrix, lengths = cartan_type.cartan_matrix(), cartan_type.symmetrizer()
    # The fundamental weights need roots of q and t, so those are powers of the variables.
    power, (r, s) = matrix.det(), QQ["r,s"].fraction_field().gens()
    P = MacdonaldRing(cartan_type, q=r**power, t=s**power, twisted=True, style="coroots").P()

    def value(lam, mu):
        roots = [s * r ** (lengths[node] * label) for node, label in zip(cartan_type.index_set(), mu)]
        point = [s.parent().prod(x ** int(power * k) for x, k in zip(roots, column)) for column in (~matrix).columns()]
        return P[lam].evaluate(point) / P[lam].principal_specialization()

    nodes = range(cartan_type.rank())
    weights = [[k * (node == chosen) for node in nodes] for k, chosen in [(2, 0), *[(1, node) for node in nodes]]]
    results = [value(lam, mu) == value(mu, lam) for lam, mu in combinations(weights, 2)]
    print(f"{name}: the symmetry holds for {sum(results)} of {len(results)} pairs of weights")
    return all(results)


if not all([check(name) for name in sys.argv[1:] or ["A2", "B2", "C3", "G2"]]):  # noqa: C419
    raise SystemExit("The symmetry fails.")
