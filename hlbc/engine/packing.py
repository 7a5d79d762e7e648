"""
Vectors of integers, and so polynomials, packed into one integer.

A polynomial is packed by evaluating it at ``t = 2^width``. That is a ring homomorphism, so intermediate values may be
of any size: only what is finally unpacked must respect the bound that the width came from.
"""

from __future__ import annotations

from collections.abc import Iterable

Vector = tuple[int, ...]


def width_for(bound: int) -> int:
    """Return a width, in whole bytes' worth of bits, for entries of absolute value at most ``bound``."""
    return (bound.bit_length() + 8) // 8 * 8


def pack(entries: Iterable[int], width: int) -> int:
    """Return the sum of ``entries[i] * 2^(i * width)``."""
    return sum(entry << (width * index) for index, entry in enumerate(entries) if entry)


def unpack(packed: int, width: int, length: int) -> Vector:
    """Invert :func:`pack`, for a width from :func:`width_for`."""
    size, half = width // 8, 1 << (width - 1)
    # Raising every entry by half the range leaves no borrows between the fields.
    bias = int.from_bytes(half.to_bytes(size, "little") * length, "little")
    data = (packed + bias).to_bytes(size * length, "little")
    read = int.from_bytes
    return tuple([read(data[start : start + size], "little") - half for start in range(0, len(data), size)])


def unpack_polynomial(packed: int, width: int) -> Vector:
    """Return the coefficients of a packed polynomial, constant term first and with no trailing zero."""
    return unpack(packed, width, packed.bit_length() // width + 1) if packed else ()
