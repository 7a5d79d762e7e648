"""Recognising a Cartan matrix of finite type."""

from __future__ import annotations

from collections.abc import Iterator

from sage.combinat.root_system.cartan_type import CartanType
from sage.graphs.digraph import DiGraph
from sage.structure.element import Matrix

#: A letter and a rank, and the rows of the matrix in Bourbaki's order.
Part = tuple[tuple[str, int], list[int]]


def classify(matrix: Matrix) -> list[Part] | None:
    """Return the components in the order of their first rows, or ``None`` if the matrix is not of finite type."""
    if not matrix.is_square() or not matrix.nrows() or any(entry != 2 for entry in matrix.diagonal()):
        return None
    components = sorted(sorted(part) for part in _diagram(matrix).connected_components_subgraphs())
    parts = [next(_matches(matrix, rows), None) for rows in components]
    return None if None in parts else [part for part in parts if part]


def _diagram(matrix: Matrix) -> DiGraph:
    edges = [(i, j, matrix[i, j]) for i, j in matrix.nonzero_positions() if i != j]
    return DiGraph([range(matrix.nrows()), edges], format="vertices_and_edges")


def _matches(matrix: Matrix, rows: list[int]) -> Iterator[Part]:
    """Yield the types that fit some rows, first those that need no renumbering."""
    rank, block = len(rows), matrix.matrix_from_rows_and_columns(rows, rows)
    letters = "A" + "BC" * (rank > 1) + "D" * (rank > 3) + "E" * (6 <= rank <= 8) + {4: "F", 2: "G"}.get(rank, "")
    standards = {letter: CartanType([letter, rank]).cartan_matrix() for letter in letters}
    yield from (((letter, rank), rows) for letter, standard in standards.items() if standard.list() == block.list())
    for letter, standard in standards.items():
        fits, images = _diagram(standard).is_isomorphic(_diagram(block), edge_labels=True, certificate=True)
        if fits:
            yield (letter, rank), [rows[images[node]] for node in range(rank)]
