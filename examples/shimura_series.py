"""Shimura's generating series of the Hecke operators T(p^n) of PGSp4 is a rational function. This finds it."""

from hlbc import SphericalHeckeAlgebra

# isort: split
from sage.rings.power_series_ring import PowerSeriesRing

TERMS = 9

H = SphericalHeckeAlgebra("C2")
q, X = H.q(), PowerSeriesRing(H, "X", default_prec=TERMS).gen()


def total_operator(n):
    """Return the sum of the double cosets of all integral matrices with similitude p^n."""
    return H.sum(H[a, b] for a in range(n + 1) for b in range(a + 1) if a + b <= n and (n - a - b) % 2 == 0)


series = sum(total_operator(n) * X**n for n in range(TERMS)).add_bigoh(TERMS)

# The denominator is the product of 1 - q^(3/2) x X over the four weights x of T(p).
transform = H[1, 0].satake().expand()
Y = transform.parent()["Y"].gen()
product = Y.parent().prod(1 - value * monomial * Y for value, monomial in transform)
denominator = X.parent()([H(value) for value in product])
numerator = series * denominator

print(f"denominator: {denominator}\nnumerator:   {numerator}")

# Shimura, "On modular correspondences for Sp(n, Z) and their congruence relations" (1963), with the centre acting as 1.
shimura = (1 - q**2 * X**2) / (1 - H[1, 0] * X + q * (H[1, 1] + q**2 + 1) * X**2 - q**3 * H[1, 0] * X**3 + q**6 * X**4)
print(f"The series is Shimura's rational function, to {TERMS} terms: {series == shimura}")
if series != shimura or numerator != 1 - q**2 * X**2:
    raise SystemExit("The results differ.")
