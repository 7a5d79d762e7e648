"""Every public method that Sage lends to the sets and their elements works, or says why it does not apply."""

import pytest
from sage.categories.homset import Hom
from sage.categories.sets_cat import Sets
from sage.misc.persist import load, loads
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

import hlbc
from hlbc import AlcoveWalks, Fillings, LambdaChains, PositivelyFoldedWalks

SETS = [
    Fillings("C2", [2, 1]),
    Fillings("A2", [3, 1], content=[2, 1, 1]),
    PositivelyFoldedWalks("BC2", [1]),
    PositivelyFoldedWalks("C2", [2, 1], content=[0, 1]),
    AlcoveWalks("A1", [2]),
    LambdaChains("C2", [2, 1]),
    Fillings("C2", [2, 1])([[-1], [1, 2], [1, 2]]).fiber(),
]
#: These change a parent for good, and are for its own constructor to call.
REGISTRATIONS = {"register_action", "register_coercion", "register_conversion", "register_embedding"}
ON_SETS = {
    "CartesianProduct": lambda s: s.CartesianProduct((s, s), Sets().CartesianProducts()).cartesian_factors() == (s, s),
    "Hom": lambda s: s.Hom(s) is Hom(s, s),
    "algebra": lambda s: s.algebra(QQ).monomial(s[1]).support_of_term() == s[1],
    "cartesian_product": lambda s: s.cartesian_product(s).cardinality() == len(s) ** 2,
    "coerce": lambda s: s.coerce(s[1]) == s[1],
    "coerce_map_from": lambda s: s.coerce_map_from(ZZ) is None,
    "convert_map_from": lambda s: s.convert_map_from(s[1].parent())(s[1]) == s[1],
    "dumps": lambda s: loads(s.dumps()) is s,
    "get_action": lambda s: s.get_action(ZZ) is None,
    "has_coerce_map_from": lambda s: s.has_coerce_map_from(s) and not s.has_coerce_map_from(ZZ),
    "hom": lambda s: s.hom(s.rank, ZZ)(s[1]) == 1,
    "is_parent_of": lambda s: s.is_parent_of(s[1]) and not s.is_parent_of(1),
    "map": lambda s: list(s.map(str)) == list(map(str, s)),
}
ON_ELEMENTS = {
    "cartesian_product": lambda x: tuple(x.cartesian_product(x)) == (x, x),
    "dumps": lambda x: loads(x.dumps()) == x,
    "rank": lambda x: x.parent()[x.rank()] == x,
    "subs": lambda x: x.subs() == x,
    "substitute": lambda x: x.substitute() == x,
}


def call_inherited(thing, base, checks, folder):
    own = [
        cls for cls in type(thing).__mro__ if cls.__module__.startswith("hlbc.") and "inherited" not in cls.__module__
    ]
    names = {name for name in dir(thing) if name[0] != "_" and not any(name in vars(cls) for cls in own)}
    assert {name for name in dir(base) if name[0] != "_"} - {"element_class", "coerce"} <= names
    for name in sorted(names - REGISTRATIONS - {"element_class"} | set(checks)):
        try:
            if name in checks:
                assert checks[name](thing), name
            elif name in ("save", "dump"):
                getattr(thing, name)(str(folder / name))
                assert load(str(folder / name)) == thing
            elif name == "rename":
                thing.rename("another name")
                assert str(thing) == "another name"
                thing.reset_name()
            else:
                getattr(thing, name)()
        except NotImplementedError as error:
            assert "() does not apply here, since " in str(error), name


@pytest.mark.parametrize("members", SETS, ids=lambda members: str(members)[:40])
def test_inherited_methods(members, tmp_path):
    call_inherited(members, Parent, ON_SETS, tmp_path)
    call_inherited(members[1], Element, ON_ELEMENTS, tmp_path)


@pytest.mark.parametrize("members", SETS, ids=lambda members: str(members)[:40])
def test_ranges_are_slices(members):
    listed = list(members)
    for ends in [
        (None,) * 3,
        (1, None, 2),
        (None, 2, None),
        (-2, None, None),
        (None, None, -1),
        (1, 10**9, 1),
        (2, 0, -1),
    ]:
        assert members.unrank_range(*ends) == list(members.iterator_range(*ends)) == listed[slice(*ends)]
    assert [members.next(member) for member in listed[:-1]] == listed[1:] == list(members.tuple()[1:])
    with pytest.raises(StopIteration):
        members.next(listed[-1])
    with pytest.raises(ValueError, match="must not be 0"):
        members[::0]


def test_ranges_of_large_sets():
    fillings, huge = Fillings("C4", [4, 3, 2, 1]), Fillings("C12", range(12, 0, -1))
    assert list(map(fillings.rank, fillings.unrank_range(10**6, 10**6 + 2))) == [10**6, 10**6 + 1]
    assert huge.unrank_range(1, 3) == [huge.next(huge.first()), next(huge.iterator_range(2))]
    walks = AlcoveWalks("E8", [1] * 8, style="coroots")
    assert walks.rank(walks.next(walks[7**400])) == 7**400 + 1
    for call in (walks.unrank_range, walks.tuple):
        with pytest.raises(ValueError, match="too large"):
            call()


def test_membership_never_hides_a_refusal():
    chains, walks = LambdaChains("C3", [7, 2, 1]), PositivelyFoldedWalks("C3", [7, 2, 1])
    crystal = Fillings("C2", [2, 1]).crystal()
    cases = [
        (chains.canonical().roots(), chains),
        (([1, 2, 3], []), walks),
        (([1, 2, 3], []), AlcoveWalks("C3", [7, 2, 1])),
        (([1, 2, 3], []), PositivelyFoldedWalks("C3", [7, 2, 1], content=[7, 2, 1])),
        (([1, 2, 3], []), Fillings("C3", [7, 2, 1]).first().fiber()),
        ([[1]] * 77, Fillings("C3", [77])),
    ]
    hlbc.options.work_limit = 10
    for value, members in cases:
        with pytest.raises(ValueError, match="too large"):
            members.__contains__(value)
    assert crystal.first() in crystal
    hlbc.options._reset()
    assert all(value in members for value, members in cases)
