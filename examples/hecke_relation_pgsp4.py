"""Relations between the Hecke operators of PGSp4, whose dual group has type C2."""

from hlbc import SphericalHeckeAlgebra

H = SphericalHeckeAlgebra("C2")
first, second = H[1, 0], H[1, 1]

for left, right in [(first, first), (first, second), (second, second)]:
    print(f"{left} * {right} = {left * right}")
for operator in (first, second):
    print(f"{operator} has degree {operator.degree()}, and Satake transform {H.satake_ring().chi()(operator.satake())}")
print(f"At q = 2: T[1, 0]^3 = {SphericalHeckeAlgebra('C2', q=2)[1, 0] ** 3}")
