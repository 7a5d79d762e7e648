"""
Test the conjectural charge of type C against the Kostka-Foulkes polynomials of the engine.

The arguments are the rank, and the number of pairs of weights to try. Pairs go by the size of the larger weight.
"""

import sys
from itertools import count, islice

from hlbc import kostka_foulkes_polynomial, kostka_foulkes_table

# isort: split
from sage.combinat.partition import Partitions


def pairs(rank):
    for size in count():
        for lam, row in kostka_foulkes_table(["C", rank], Partitions(size, max_length=rank).list()).items():
            yield from ((lam, mu, polynomial) for mu, polynomial in row.items())


arguments = sys.argv[1:] or ["3", "200"]
if len(arguments) != 2 or not all(argument.isdecimal() and int(argument) for argument in arguments):
    raise SystemExit("Give the rank and the number of pairs, as in: charge_conjecture.py 3 200")
rank, wanted = map(int, arguments)
tableaux = 0
for lam, mu, expected in islice(pairs(rank), wanted):
    by_charge = kostka_foulkes_polynomial(["C", rank], lam, mu, algorithm="charge")
    if by_charge != expected:
        raise SystemExit(f"A counterexample in C{rank}: K[{lam}, {mu}] is {expected}, but charge gives {by_charge}.")
    tableaux += expected(1)
print(f"In C{rank}, charge gives K on all {wanted} pairs, which have {tableaux} tableaux.")
print(f"The last was K[{lam}, {mu}] = {by_charge}.")
