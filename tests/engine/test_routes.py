"""The engine's routes against each other, and its bounds and estimates against the truth."""

from itertools import product

import pytest

from hlbc.engine import bounds, branching, characters, estimates, multiplicities, plans
from hlbc.engine.recurrence import Recurrence
from hlbc.jobs.progress import Progress
from hlbc.roots.cartan import root_table

WIDTH = 64


def cases(**limits):
    return [
        (name, labels)
        for name, limit in limits.items()
        for labels in product(range(limit + 1), repeat=int(name[1]))
        if sum(labels) <= limit
    ]


@pytest.mark.parametrize(("name", "labels"), cases(A1=4, A3=3, B1=4, C1=3, B2=4, B3=3, C3=3, D3=4, D4=3, D5=2), ids=str)
def test_classical_routes_agree_with_the_general_ones(name, labels):
    table = root_table(name[0], int(name[1]))
    recurrence = Recurrence(table, labels, max(estimates.full_depth(table, labels)), WIDTH)
    row = {mu: recurrence.value(mu, Progress("")) for mu in multiplicities.dominant_weights(table, labels)}
    assert branching.characters_on_basis(table, {labels: 1}, WIDTH) == row
    assert {mu: branching.characters_on_basis(table, {labels: 1}, WIDTH, mu)[mu] for mu in row} == row
    assert branching.characters_on_basis(table, {labels: 1}, 0) == multiplicities.characters_on_orbit_sums(
        table, {labels: 1}
    )
    expansion = characters.hall_littlewood_on_characters(table, labels, WIDTH)
    assert branching.characters_on_basis(table, expansion, WIDTH) == {labels: 1}


@pytest.mark.parametrize(("name", "labels"), cases(B3=2, D4=1, G2=3, F4=2, E6=1, E7=1), ids=str)
def test_multiplying_factors_agrees_with_inverting_rows(name, labels):
    table = root_table(name[0], int(name[1]))
    for rows, width in ((plans._kostka_rows, WIDTH), (plans._multiplicity_rows, 0)):
        assert characters.hall_littlewood_on_characters(table, labels, width) == plans._eliminate(
            table, labels, rows, width
        )


@pytest.mark.parametrize(
    ("name", "labels"), [("A1", (9,)), ("C2", (1, 0)), ("C3", (4, 4, 4)), ("G2", (6, 5)), ("D4", (1, 1, 1, 1))]
)
def test_bounds_hold(name, labels):
    table = root_table(name[0], int(name[1]))
    expansion = plans.hall_littlewood_on_characters(table, labels).compute()
    assert sum(abs(c) for value in expansion.values() for c in value) <= bounds.character_coefficient_bound(
        table, labels
    )
    for mu, multiplicity in multiplicities.characters_on_orbit_sums(table, {labels: 1}).items():
        assert multiplicity <= bounds.multiplicity_bound(table, labels, sum(table.depth(labels, mu)))
    orbits = plans.hall_littlewood_on_orbit_sums(table, labels).compute()
    assert max(abs(c) for value in orbits.values() for c in value) <= bounds.combination_bound(table, expansion)
    square = plans.product(table, labels, labels, None).compute()
    assert max(abs(c) for value in square.values() for c in value) <= bounds.product_bound(table, labels, orbits)


@pytest.mark.parametrize(
    ("name", "labels"), [("C6", (1,) * 6), ("A6", (2,) * 6), ("G2", (30, 9)), ("E6", (1,) * 6), ("D9", (9,) + (0,) * 8)]
)
def test_estimates_are_of_the_right_size(name, labels):
    table = root_table(name[0], int(name[1]))
    dominant, estimate = multiplicities.dominant_weights(table, labels), estimates.sizes(table, labels)
    assert 1 / 3 < estimate.dominant / len(dominant) < 3
    assert 1 / 5 < estimate.weights / sum(map(table.orbit_size, dominant)) < 5
