"""The difference operators of Macdonald and of Koornwinder, at points modulo a prime. Nothing here imports hlbc."""

from functools import cache
from math import prod
from random import Random

from tests.definition import FIELD, _dot, _scaled, definition
from tests.oracles import PRIME, SCALE


class Operator:
    """Random parameters for an irreducible type. A point is a value for each axis, to be raised to scaled exponents."""

    def __init__(self, name, twisted):
        self.at, self.twisted = definition(name), twisted
        random = Random(f"{name} {twisted}")
        self.draw = lambda: FIELD(random.randrange(2, PRIME))
        self.root_of_q, self.c, self.d = self.draw(), self.draw(), self.draw()
        # A shift multiplies an axis by a fractional power of q.
        self.q = self.root_of_q ** (SCALE**2)
        self.orbit = cache(lambda weight: self.at.orbit(_scaled(weight)))

    def arguments(self):
        extra = {"c": self.c, "d": self.d} if self.at.doubled else {"twisted": self.twisted}
        return {"q": self.q, **self.at.arguments(), **extra}

    def function(self, element, scalar=FIELD):
        """An element on the orbit sums, as a function of the point."""
        terms = [(scalar(value), self.orbit(weight)) for weight, value in element]
        return lambda point: sum(value * sum(monomial(point, nu) for nu in orbit) for value, orbit in terms)

    def shifted(self, point, direction, sign=1):
        """Multiply each x^nu by q to the scalar product of nu with a direction, which is scaled like a weight."""
        return [x * self.root_of_q ** (sign * entry) for x, entry in zip(point, direction)]

    def macdonald(self, f, point):
        """
        His operator for a quasi-minuscule coweight, less a constant, from section 6 of "Orthogonal polynomials
        associated with root systems". A root has the base q_alpha, and the shift multiplies it by a power of that.
        """
        roots = self.at.node_of
        shortest, longest = min(_dot(r, r) for r in roots), max(_dot(r, r) for r in roots)
        total = 0
        for beta in (r for r in roots if _dot(r, r) == (shortest if self.twisted else longest)):
            direction = [2 * SCALE**2 * entry // _dot(beta, beta) for entry in beta]
            factor = 1
            for alpha, node in roots.items():
                power = _dot(alpha, alpha) // shortest if self.twisted else 1
                for step in range(_dot(alpha, direction) // SCALE**2 // power):
                    x = monomial(point, alpha) * self.q ** (power * step)
                    factor *= (1 - self.at.t[node] * x) / (1 - x)
            total += factor * (f(self.shifted(point, direction)) - f(point))
        return total

    def koornwinder(self, f, point):
        """From "Askey-Wilson polynomials for root systems of type BC", section 5."""
        t, total = next(iter(self.at.t.values())), 0
        for axis in range(len(point)):
            direction, others = [SCALE * (j == axis) for j in range(len(point))], point[:axis] + point[axis + 1 :]
            for sign in (1, -1):
                x = point[axis] ** (sign * SCALE)
                factor = (
                    prod(1 - z * x for z in (self.at.a, self.at.b, self.c, self.d)) / (1 - x**2) / (1 - self.q * x**2)
                )
                factor *= prod((1 - t * x * y) / (1 - x * y) for other in others for y in (other**SCALE, other**-SCALE))
                total += factor * (f(self.shifted(point, direction, sign)) - f(point))
        return total

    def has_eigenvector(self, element, scalar=FIELD):
        """Whether an element is taken to the same multiple of itself at two random points."""
        f, apply = self.function(element, scalar), self.koornwinder if self.at.doubled else self.macdonald
        first, second = ([self.draw() for _ in self.at.axes] for _ in range(2))
        return apply(f, first) * f(second) == apply(f, second) * f(first)


def monomial(point, vector):
    return prod(x**entry for x, entry in zip(point, vector) if entry)


operator = cache(Operator)
