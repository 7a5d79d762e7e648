r"""
Hall-Littlewood polynomials beyond type A.

"The paper" is C. Lenart, *Haglund-Haiman-Loehr type formulas for Hall-Littlewood polynomials of type B and C*,
arXiv:0904.2407. The names exported here are the public interface; the modules below them are not.

EXAMPLES::

    sage: from hlbc import *
    sage: F = Fillings("C2", [2, 1])
    sage: F.generating_function() == hall_littlewood_polynomial("C2", [2, 1])
    True
"""

from hlbc import compatibility  # noqa: F401  (it starts Sage, so it comes first)
from hlbc.alcoves.chains import LambdaChains
from hlbc.alcoves.walks import AlcoveWalks, PositivelyFoldedWalks
from hlbc.algebra.hecke import SphericalHeckeAlgebra
from hlbc.algebra.kostka import kostka_foulkes_polynomial, kostka_foulkes_table
from hlbc.algebra.ring import HallLittlewoodRing
from hlbc.jobs.options import options
from hlbc.polynomials import hall_littlewood_polynomial
from hlbc.tableaux.fillings import Fillings, compression_factor
from hlbc.tableaux.hhl import hhl_cinv, hhl_des, hhl_inv

__version__ = "0.1.0"

__all__ = [
    "AlcoveWalks",
    "Fillings",
    "HallLittlewoodRing",
    "LambdaChains",
    "PositivelyFoldedWalks",
    "SphericalHeckeAlgebra",
    "compression_factor",
    "hall_littlewood_polynomial",
    "hhl_cinv",
    "hhl_des",
    "hhl_inv",
    "kostka_foulkes_polynomial",
    "kostka_foulkes_table",
    "options",
]
