"""Macdonald's definition with a parameter for each orbit of roots, in any finite type. Nothing here imports hlbc."""

from functools import cache
from itertools import product
from math import lcm, prod
from random import Random

from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.rings.finite_rings.finite_field_constructor import GF

from tests.oracles import PRIME, SCALE, laurent_terms

FIELD = GF(PRIME)


def _scaled(vector):
    return tuple(int(SCALE * entry) for entry in vector.to_vector())


def _dot(left, right):
    return sum(a * b for a, b in zip(left, right))


class Definition:
    """
    A random point of the torus and random parameters, modulo a prime. The type is a name or a Cartan type.

    Type BC is taken on the roots of type C, where the long ones have the factor (1 - a/x) (1 - b/x) / (1 - x^-2).
    """

    def __init__(self, name):
        random = Random(str(name))
        self.name, self.parts = name, name.split("x") if isinstance(name, str) else []
        self.space = RootSystem(CartanType(name.replace("BC", "C")) if self.parts else name).ambient_space()
        self.nodes = self.space.index_set()
        self.axes = [FIELD(random.randrange(2, PRIME)) for _ in range(self.space.dimension())]
        self.simple = {node: _scaled(self.space.simple_root(node)) for node in self.nodes}
        ranks = [int(part.lstrip("ABCDEFG")) for part in self.parts]
        self.doubled = [sum(ranks[: place + 1]) for place, part in enumerate(self.parts) if part.startswith("BC")]
        self.a, self.b = (FIELD(random.randrange(2, PRIME)) for _ in "ab")
        #: For each root, positive or not, the first node that is conjugate to it.
        self.node_of = {}
        for node in self.nodes:
            for root in self.orbit(self.simple[node]):
                self.node_of.setdefault(root, node)
        self.t = {node: FIELD(random.randrange(2, PRIME)) for node in sorted(set(self.node_of.values()), key=str)}
        self.factors = cache(self._factors)

    def arguments(self):
        """The parameters, as keywords for the package."""
        t = {node: value for node, value in self.t.items() if node not in self.doubled}
        return {"t": t or FIELD(2), "a": self.a, "b": self.b} if self.doubled else {"t": t}

    def weight(self, labels):
        return self.space.sum(int(label) * self.space.fundamental_weight(i) for i, label in zip(self.nodes, labels))

    def small_weights(self, bound):
        labels = product(range(bound + 1), repeat=len(self.nodes))
        return [self.weight(entries) for entries in labels if sum(entries) <= bound]

    def orbit(self, vector):
        orbit, seen = [vector], {vector}
        for current in orbit:
            for root in self.simple.values():
                pairing = 2 * _dot(current, root) // _dot(root, root)
                image = tuple(a - pairing * b for a, b in zip(current, root))
                if image not in seen:
                    seen.add(image)
                    orbit.append(image)
        return orbit

    def monomial(self, vector):
        return prod(axis**entry for axis, entry in zip(self.axes, vector))

    def _factors(self, basis):
        def factor(root, node):
            x = 1 / self.monomial(root)
            if basis != "P":
                return 1 / (1 - x) if basis == "chi" else 1
            if node not in self.doubled:
                return (1 - self.t[node] * x) / (1 - x)
            half = 1 / self.monomial([entry // 2 for entry in root])
            return (1 - self.a * half) * (1 - self.b * half) / (1 - x)

        return {root: factor(root, node) for root, node in self.node_of.items()}

    def poincare(self, highest):
        def parameter(node):
            return -self.a * self.b if node in self.doubled else self.t[self.node_of[self.simple[node]]]

        stabiliser = [w for w in WeylGroup(self.space) if w.action(highest) == highest]
        return sum(prod(map(parameter, w.reduced_word()), start=FIELD(1)) for w in stabiliser)

    def over_the_group(self, highest):
        factors, positive = self.factors("P"), self.space.positive_roots()
        terms = (
            self.monomial(_scaled(w.action(highest))) * prod(factors[_scaled(w.action(root))] for root in positive)
            for w in WeylGroup(self.space)
        )
        return sum(terms) / self.poincare(highest)

    def value(self, highest, basis="P"):
        """The same with the stabiliser summed out, so one term per conjugate."""
        factors = self.factors(basis).items()
        orbit = self.orbit(_scaled(highest))
        return sum(self.monomial(nu) * prod(f for root, f in factors if _dot(nu, root) > 0) for nu in orbit)

    def element(self, element, scalar=FIELD):
        """The value of an element on the basis P, chi or m."""
        return sum(scalar(c) * self.value(key, element.parent().prefix()) for key, c in element)

    def variables(self, letter):
        """The values of the variables, by their documented meaning."""
        if letter == "z":
            return [self.monomial(_scaled(self.space.fundamental_weight(node))) for node in self.nodes]
        parts = self.parts or [f"{self.name.type()}{self.name.rank()}"]
        root = max(
            2, lcm(*[int(p[1:]) + 1 if p[0] == "A" else {"E6": 6}.get(p, 1 if p[0] in "CG" else 2) for p in parts])
        )
        return [axis ** (SCALE // (root if letter == "y" else 1)) for axis in self.axes]

    def laurent(self, polynomial, scalar=FIELD):
        variables = self.variables(polynomial.parent().variable_names()[0][0])
        terms = laurent_terms(polynomial).items()
        return sum(scalar(c) * prod(x**k for x, k in zip(variables, key)) for key, c in terms)


definition = cache(Definition)


def cases(**bounds):
    """Return the pairs (type, weight) whose Dynkin labels add up to at most the type's bound."""
    return [(name, lam) for name, bound in bounds.items() for lam in definition(name).small_weights(bound)]
