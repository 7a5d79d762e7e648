"""Free modules on the dominant weights: what the bases of the ring and the Hecke algebra have in common."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import combinations_with_replacement, count
from numbers import Number
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.pushout import pushout
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.latex import latex
from sage.structure.element import Element, get_coercion_model
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from hlbc.algebra.memory import MOST_TERMS, Memory
from hlbc.global_options import options
from hlbc.jobs.progress import track
from hlbc.roots.weights import Weight, WeightLattice
from hlbc.scalars.numbers import sage_rational
from hlbc.scalars.parameters import read_parameter
from hlbc.scalars.persistence import portable, public_method

Terms = dict[Weight, Any]


def add_into(total: Terms, multiple: Any, terms: Mapping[Weight, Any]) -> None:
    """Add a multiple of some terms to a total."""
    is_one = multiple.is_one()
    for weight, value in terms.items():
        term = value if is_one else multiple * value
        total[weight] = total[weight] + term if weight in total else term


def set_map(domain: Any, codomain: Any, function: Callable[[Any], Any]) -> Any:
    """Return a function as the ``Map`` that Sage's coercion system asks for."""
    return SetMorphism(Hom(domain, codomain, Sets()), function)


class DominantWeights(UniqueRepresentation, Parent):
    """The dominant weights, as elements of the ambient space. It remembers how to translate the ones it has seen."""

    def __init__(self, lattice: WeightLattice) -> None:
        self._lattice = lattice
        self._keys: dict[Weight, Any] = {}
        self._weights: dict[Any, Weight] = {}
        Parent.__init__(self, facade=lattice.ambient, category=Sets().Infinite())

    def _repr_(self) -> str:
        return f"Dominant weights of type {self._lattice.cartan_type}"

    def key(self, weight: Weight) -> Any:
        """Return the element of the ambient space."""
        key = self._keys.get(weight)
        if key is None:
            if len(self._keys) > MOST_TERMS:
                self._keys, self._weights = {}, {}
            key = self._lattice.to_ambient(weight)
            self._weights[key] = weight
            self._keys[weight] = key
        return key

    def weight(self, key: Any) -> Weight:
        """Invert :meth:`key`."""
        return self._weights.get(key) or self._lattice.read_dominant(key)

    def __call__(self, value: Any) -> Any:
        return self.key(self._lattice.read_dominant(value))

    _element_constructor_ = __call__

    def __contains__(self, value: Any) -> bool:
        try:
            return isinstance(value, Element) and value.parent() is self._lattice.ambient and self(value) == value
        except ValueError:
            return False

    def __iter__(self) -> Iterator[Any]:
        fundamental = list(self._lattice.ambient.fundamental_weights())
        for total in count():
            for summands in combinations_with_replacement(fundamental, total):
                yield self(self._lattice.ambient.sum(summands))

    def _an_element_(self) -> Any:
        return self(min(self._lattice.ambient.fundamental_weights(), key=self._orbit_size))

    def _orbit_size(self, weight: Any) -> int:
        return self._lattice.table.orbit_size(self._lattice.read(weight).labels)

    def some_elements(self) -> list[Any]:
        return [self(()), self.an_element()]


class WeightModuleElement(CombinatorialFreeModule.Element):
    """A linear combination of dominant weights."""

    def _terms(self) -> Terms:
        weight = self.parent()._indices.weight
        return {weight(key): value for key, value in self._monomial_coefficients.items()}

    def __reduce__(self) -> tuple[Any, ...]:
        module = self.parent()
        terms = [(module._lattice.plain(weight), portable(value)) for weight, value in self._terms().items()]
        return public_method(module, "sum_of_terms"), (terms,)

    def __copy__(self) -> WeightModuleElement:
        return self

    def __deepcopy__(self, memo: Any) -> WeightModuleElement:
        return self

    def __truediv__(self, scalar: Any) -> Any:
        """Divide by a scalar, extending the base ring only if the quotient needs it."""
        if isinstance(scalar, CombinatorialFreeModule.Element):
            raise TypeError(f"only a scalar can be a divisor, not {scalar}")
        quotient, ring = self * ~read_parameter(scalar, "a divisor"), self.base_ring()
        terms = quotient._terms()
        if all(value in ring for value in terms.values()):
            return self.parent()._from_terms({weight: ring(value) for weight, value in terms.items()})
        return quotient

    def __invert__(self) -> Any:
        """Invert a unit of the base ring, times a power of the determinant in type A."""
        terms = self._terms()
        if len(terms) != 1 or any(any(weight.labels) or not value.is_unit() for weight, value in terms.items()):
            raise ValueError(f"{self} has no inverse; only a unit times a weight fixed by the Weyl group has one")
        ((weight, value),) = terms.items()
        return self.parent()._from_terms({weight._replace(size=-weight.size): self.base_ring()(~value)})

    def subs(self, *arguments: Any, **values: Any) -> Any:
        r"""
        Substitute into the coefficients, and into the parameter `t` or `q` on which the basis depends (Section 1).

        The result lies in the ring or algebra that has the new parameter. ``substitute`` is another name.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing, SphericalHeckeAlgebra
            sage: R = HallLittlewoodRing("C2")
            sage: R.m()(R.P()[2, 1]).subs(t=0)
            m[2, 1] + 2*m[1, 0]
            sage: R.P()[2, 1].subs(t=1).expand() == R.m()[2, 1].expand()
            True
            sage: (SphericalHeckeAlgebra("A1")[1]^2).subs(q=5)
            T[2, 0] + 6*T[1, 1]
        """
        terms = {weight: value.subs(*arguments, **values) for weight, value in self._terms().items()}
        parameter = self.parent()._parameter().subs(*arguments, **values)
        ring = get_coercion_model().common_parent(read_parameter(parameter), *map(read_parameter, terms.values()))
        return self.parent()._at(ring(parameter))._from_terms({weight: ring(value) for weight, value in terms.items()})

    substitute = subs

    def coefficient(self, weight: Any) -> Any:
        r"""
        Return the coefficient of a dominant weight (Section 3.1), in any spelling. So does ``element[weight]``.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: R = HallLittlewoodRing("C2")
            sage: f = R.m()(R.P()[2, 1])
            sage: f.coefficient([1]), f[2, 1], f[3, 0]
            (-t^2 - t + 2, 1, 0)
        """
        return self._monomial_coefficients.get(self.parent()._indices(weight), self.base_ring().zero())

    __getitem__ = coefficient


class WeightModule(CombinatorialFreeModule):
    """A free module whose basis is indexed by dominant weights, in any spelling."""

    options = options

    def __init__(self, lattice: WeightLattice, base_ring: Any, prefix: str, latex_prefix: str, category: Any) -> None:
        self._lattice = lattice
        self._products = Memory()
        indices = DominantWeights(lattice)

        def order(key: Any) -> tuple[Any, ...]:
            weight = indices.weight(key)
            return weight.size, lattice.table.double_height(weight.labels), weight.labels

        CombinatorialFreeModule.__init__(
            self, base_ring, indices, category=category, prefix=prefix, latex_prefix=latex_prefix
        )
        self.print_options(sorting_key=order, sorting_reverse=True)

    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type (Section 3.1).

        EXAMPLES::

            sage: from hlbc import SphericalHeckeAlgebra
            sage: SphericalHeckeAlgebra("C2").cartan_type()
            ['C', 2]
        """
        return self._lattice.cartan_type

    def _from_terms(self, terms: Mapping[Weight, Any]) -> Any:
        key = self._indices.key
        return self.element_class(self, {key(weight): value for weight, value in terms.items() if value})

    def __getitem__(self, weight: Any) -> Any:
        return self.term(weight)

    def __iter__(self) -> Any:
        # Python would otherwise iterate through ``__getitem__``, without end.
        raise TypeError(f"{self} is not iterable; index it by a weight")

    def _monomial(self, index: Any) -> Any:
        return self.term(index)

    def term(self, index: Any, coeff: Any = None) -> Any:
        r"""
        Return a multiple of the basis element of a dominant weight (Section 3.1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("B2").P().term([1/2, 1/2], 3)
            3*P[1/2, 1/2]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def sum_of_terms(self, terms: Any, distinct: bool = False) -> Any:
        r"""
        Return the linear combination with these pairs of a dominant weight (Section 3.1) and a coefficient.

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("C2").P().sum_of_terms([([1], 2), ([2, 1], 1), ([1, 0], 1)])
            P[2, 1] + 3*P[1, 0]
        """
        total: Terms = {}
        ring = self.base_ring()
        for index, value in terms:
            add_into(total, ring.one(), {self._lattice.read_dominant(index): ring(value)})
        return self._from_terms(total)

    def _repr_term(self, key: Any) -> str:
        return self.prefix() + self._lattice.show(self._indices.weight(key), "[]")

    def _latex_term(self, key: Any) -> str:
        entries = [sage_rational(e.numerator, e.denominator) for e in self._lattice.plain(self._indices.weight(key))]
        return f"{self.print_options()['latex_prefix']}_{{{','.join(str(latex(entry)) for entry in entries)}}}"

    def _ascii_art_term(self, key: Any) -> Any:
        return AsciiArt([self._repr_term(key)])

    def _unicode_art_term(self, key: Any) -> Any:
        return UnicodeArt([self._repr_term(key)])

    def _an_element_(self) -> Any:
        return self.term(self._indices.an_element()) + self.term((), 2)

    def __call__(self, value: Any = 0, *more: Any) -> Any:
        # Several numbers are a weight, as for a WeylCharacterRing.
        return self.term((value, *more)) if more else CombinatorialFreeModule.__call__(self, value)

    def _parameter(self) -> Any:
        """Return ``t`` or ``q``."""
        raise NotImplementedError

    def _at(self, parameter: Any) -> Any:
        """Return the same module for another parameter, over that parameter's ring."""
        raise NotImplementedError

    def _over(self, base_ring: Any) -> Any:
        """Return the module that holds this one and the multiples of 1 by a larger base ring."""
        return self._at(base_ring(self._parameter()))

    def _holds_terms_of(self, source: Any, style: str) -> bool:
        """Return whether weights and scalars map here naturally; a special linear group's have lost their size."""
        fits = source.cartan_type() is self.cartan_type() and not (self._lattice.has_sizes and style == "coroots")
        return fits and self.base_ring().has_coerce_map_from(source.base_ring())

    def _extends(self, source: WeightModule) -> bool:
        """Return whether :meth:`_holds_terms_of` is true of a module, and its parameter goes to this one's."""
        fits = self._holds_terms_of(source, source._lattice.style)
        return fits and self.base_ring()(source._parameter()) == self._parameter()

    def _pushout_(self, other: Any) -> Any:
        """Let Sage extend the scalars, as in ``(1/2) * P[1]``."""
        if (
            other not in CommutativeRings()
            or isinstance(other, CombinatorialFreeModule)
            or other in Sets().WithRealizations()
        ):
            return None
        return self._over(pushout(self.base_ring(), other))

    def _element_constructor_(self, value: Any) -> Any:
        if isinstance(value, Number) or (isinstance(value, Element) and not hasattr(value, "__len__")):
            scalar = self.base_ring()(value)
            return self.one() * scalar if scalar else self.zero()
        if isinstance(value, CombinatorialFreeModule.Element) and not hasattr(value.parent(), "root_system"):
            raise TypeError(
                f"an element of {value.parent()} cannot be converted into {self}; use the same type and parameter"
            )
        return self.term(value)

    def _product_terms(self, left: Weight, right: Weight) -> Terms:
        raise NotImplementedError

    def product_on_basis(self, left: Any, right: Any) -> Any:
        r"""
        Return the product of two basis elements, whose coefficients are the structure constants (Section 1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: HallLittlewoodRing("A1").P().product_on_basis([1], [1])
            P[2, 0] + (t+1)*P[1, 1]
        """
        return self.product(self.term(left), self.term(right))

    def product(self, left: Any, right: Any) -> Any:
        r"""
        Return the product of two elements (Section 1).

        EXAMPLES::

            sage: from hlbc import HallLittlewoodRing
            sage: chi = HallLittlewoodRing("C2").chi()
            sage: chi[1] * chi[1]
            chi[2, 0] + chi[1, 1] + chi[0, 0]
        """
        total: Terms = {}
        others = right._terms().items()
        for first, value in track(left._terms().items(), "multiplying"):
            for second, other in others:
                pair = min(first, second), max(first, second)
                add_into(total, value * other, self._products.recall(pair, partial(self._product_terms, *pair)))
        return self._from_terms(total)
