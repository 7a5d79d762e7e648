"""
The standard local L-factor of a group, split or not, in terms of the eigenvalues of the generators of its Hecke
algebra.

Give names of groups as arguments, such as 'SO(4,2)'. What is printed is the product of 1 - q^s x X over the weights x
of the first generator's orbit, where q^s is the power of q in its Satake transform. The L-factor is its inverse, times
factors that do not depend on the representation.
"""

import sys

from hlbc import SphericalHeckeAlgebra


def l_polynomial(H):
    """Return the coefficients of the powers of X, as elements of the Hecke algebra."""
    transform = H.algebra_generators()[0].satake()
    orbit = H.satake_ring().m().term(*transform.leading_item()).expand()
    X = orbit.parent()["X"].gen()
    return [H(value) for value in X.parent().prod(1 - value * monomial * X for value, monomial in terms(orbit))]


def terms(polynomial):
    x = polynomial.parent().gens()
    for exponents, value in polynomial.dict().items():
        yield value, x[0] ** exponents if len(x) == 1 else polynomial.parent().monomial(*exponents)


if __name__ == "__main__":
    for group in sys.argv[1:] or ["GL(3)", "SO(5)", "SO(4,2)", "U(3)"]:
        H = SphericalHeckeAlgebra(group=group)
        print(f"{group}, with T1, T2, ... the eigenvalues of {', '.join(map(str, H.algebra_generators()))}:")
        for power, coefficient in enumerate(l_polynomial(H)):
            print(f"    X^{power}: {coefficient.as_polynomial()}")
