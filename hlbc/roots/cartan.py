"""Reading Cartan types, and taking their integer tables from Sage's ``RootSystem``."""

from __future__ import annotations

import re
from functools import lru_cache
from numbers import Integral
from typing import Any

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import CartanType, CartanType_abstract
from sage.combinat.root_system.dynkin_diagram import DynkinDiagram_class
from sage.combinat.root_system.root_system import RootSystem
from sage.rings.integer import Integer

from hlbc.engine.packing import Vector
from hlbc.engine.tables import RootTable
from hlbc.jobs.limits import Work, require_feasible

_SPELLINGS = "give an irreducible finite type as 'C3', ['C', 3], a CartanType or a RootSystem"
_RANKS = {"A": (1, None), "B": (1, None), "C": (1, None), "D": (3, None), "E": (6, 8), "F": (4, 4), "G": (2, 2)}


def read_cartan_type(value: Any) -> tuple[str, int]:
    """Return the letter and the rank of a type, however it is spelled."""
    letter, rank = _letter_and_rank(value)
    if letter in ("H", "I"):
        raise ValueError(f"type {letter}{rank} is not crystallographic, so it has no weight lattice; {_SPELLINGS}")
    if (letter, rank) == ("D", 2):
        raise ValueError("type D2 is reducible; work in its two factors of type A1")
    if letter not in _RANKS or not _RANKS[letter][0] <= rank <= (_RANKS[letter][1] or rank):
        raise ValueError(f"there is no finite Cartan type {letter}{rank}; {_SPELLINGS}")
    work = Work(10**4 * rank**2, rank**2, "entries in its Cartan matrix")
    require_feasible(work, f"the root system {letter}{rank}", "choose a smaller rank")
    return letter, rank


def _letter_and_rank(value: Any) -> tuple[str, int]:
    if isinstance(value, str):
        return _read_text(value)
    if isinstance(value, (RootSystem, CartanMatrix, DynkinDiagram_class)):
        value = value.cartan_type()
    if isinstance(value, CartanType_abstract):
        return _read_sage_type(value)
    if not isinstance(value, (list, tuple)):
        raise TypeError(f"{value!r} is not a Cartan type; {_SPELLINGS}")
    if len(value) == 1:
        return _letter_and_rank(value[0])
    if len(value) in (2, 3) and isinstance(value[0], str) and all(_is_integer(entry) for entry in value[1:]):
        if len(value) == 3:
            raise _affine(value)
        return value[0].strip().upper(), int(value[1])
    raise ValueError(f"{value!r} is reducible or is not a Cartan type; {_SPELLINGS}")


def _is_integer(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _read_text(text: str) -> tuple[str, int]:
    # Sage's own parser calls eval, so it never sees the text.
    match = re.fullmatch(r"\s*([A-Za-z])[_ ]?([0-9]{1,18})\s*", text)
    if match:
        return match[1].upper(), int(match[2])
    if "~" in text or "^" in text:
        raise _affine(text)
    raise ValueError(f"{text!r} is reducible or is not a Cartan type; {_SPELLINGS}")


def _read_sage_type(value: Any) -> tuple[str, int]:
    if isinstance(value, (CartanMatrix, DynkinDiagram_class)):
        raise ValueError(f"Sage knows no standard type for this Cartan matrix or Dynkin diagram; {_SPELLINGS}")
    if value.is_affine():
        raise _affine(value)
    if not value.is_finite():
        raise ValueError(f"the type {value} is not finite; {_SPELLINGS}")
    if not value.is_crystallographic():
        raise ValueError(f"the type {value} is not crystallographic, so it has no weight lattice; {_SPELLINGS}")
    if not value.is_irreducible():
        raise ValueError(f"the type {value} is reducible; work in each irreducible factor")
    letter, rank = value.type(), int(value.rank())
    if value is not CartanType([letter, rank]):
        raise ValueError(f"the type {value} is relabelled or marked; use ['{letter}', {rank}] and its numbering")
    return letter, rank


def _affine(value: Any) -> ValueError:
    return ValueError(f"the type {value!r} is affine; give the finite type, without the third entry or the '~'")


def ambient_space(letter: str, rank: int) -> Any:
    """Return Sage's ambient space."""
    return RootSystem([letter, Integer(rank)]).ambient_space()


@lru_cache(maxsize=16)
def root_table(letter: str, rank: int) -> RootTable:
    """Return the integer tables of a type that :func:`read_cartan_type` has accepted."""
    space = ambient_space(letter, rank)
    denominator = {"A": rank + 1, "C": 1, "E": 6 if rank == 6 else 2, "G": 1}.get(letter, 2)

    def scaled(vector: Any) -> Vector:
        entries = [0] * space.dimension()
        for axis, entry in vector.monomial_coefficients(copy=False).items():
            entries[axis] = int(entry * denominator)
        return tuple(entries)

    roots = [scaled(space.simple_root(node)) for node in space.index_set()]
    weights = [scaled(space.fundamental_weight(node)) for node in space.index_set()]
    return RootTable(letter, denominator, roots, weights)


def require_root_list(table: RootTable) -> None:
    """Refuse a rank so high that the list of positive roots would not fit in memory."""
    work = Work(100 * table.root_count * table.rank, table.root_count, "positive roots")
    require_feasible(work, f"the list of roots of {table.letter}{table.rank}", "choose a smaller rank")
