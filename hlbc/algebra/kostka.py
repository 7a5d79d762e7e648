r"""
Kostka-Foulkes polynomials (Section 1)

They are Lusztig's `t`-analogues of weight multiplicities, and the coefficients in
`\chi_\lambda = \sum_\mu K_{\lambda \mu}(t) P_\mu`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError, as_completed
from numbers import Number
from typing import Any

from hlbc.algebra.transitions import SMALLER
from hlbc.engine import plans
from hlbc.engine.packing import Vector
from hlbc.engine.plans import Expansion
from hlbc.engine.tables import RootTable
from hlbc.jobs.limits import require_feasible
from hlbc.jobs.progress import track
from hlbc.roots.weights import Weight, WeightLattice
from hlbc.scalars.parameters import generic_polynomial, read_parameter, specialise


def kostka_foulkes_polynomial(cartan_type: Any, lam: Any, mu: Any, t: Any = None, style: str = "lattice") -> Any:
    r"""
    Return the Kostka-Foulkes polynomial `K_{\lambda \mu}(t)` (Section 1), in any irreducible finite type.

    It is Lusztig's sum of `(-1)^{\ell(w)} \mathcal{P}_t(w(\lambda + \rho) - \mu - \rho)` over the Weyl group, where
    `\mathcal{P}_t` is the `t`-analogue of Kostant's partition function. The work depends on the weights between
    `\mu` and `\lambda` only.

    INPUT:

    - ``cartan_type`` -- an irreducible finite Cartan type
    - ``lam`` -- a dominant weight
    - ``mu`` -- any weight
    - ``t`` -- an element of a commutative ring (default: the generator of ``ZZ['t']``)
    - ``style`` -- ``'lattice'`` (default) reads lists as ambient coordinates, ``'coroots'`` as Dynkin labels

    EXAMPLES::

        sage: from hlbc import kostka_foulkes_polynomial
        sage: kostka_foulkes_polynomial("C2", [2, 1], [1, 0])
        t^2 + t
        sage: kostka_foulkes_polynomial("C2", [2, 1], [0, 0])
        0

    The highest root gives the exponents::

        sage: kostka_foulkes_polynomial("E8", [0, 0, 0, 0, 0, 0, 0, 1], [0], style="coroots").exponents()
        [1, 7, 11, 13, 17, 19, 23, 29]

    A weight that is not dominant is not replaced by its conjugate::

        sage: kostka_foulkes_polynomial("A4", [1, 0, 0, 1], [-1, 0, 0, -1], style="coroots")
        t^8 + t^7 - t^4
    """
    lattice, t = WeightLattice.of(cartan_type, style), read_parameter(t)
    highest, weight = lattice.read_dominant(lam), lattice.read(mu)
    if highest.size != weight.size and not (lattice.is_abstract(lam) or lattice.is_abstract(mu)):
        return t.parent().zero()
    job = f"K[{lattice.show(highest)}, {lattice.show(weight)}] of type {lattice}"
    result = plans.kostka_foulkes(lattice.table, highest.labels, weight.labels).run(job, "choose mu closer to lam")
    return specialise(generic_polynomial(result.get(weight.labels, ())), t)


def kostka_foulkes_table(
    cartan_type: Any, weights: Any, executor: Any = None, style: str = "lattice"
) -> dict[Any, Any]:
    r"""
    Return ``{lam: {mu: K}}`` with all the nonzero `K_{\lambda \mu}(t)` at dominant `\mu` (Section 1).

    The keys are elements of the ambient space, and each row runs from `\lambda` downwards.

    INPUT:

    - ``cartan_type`` -- an irreducible finite Cartan type
    - ``weights`` -- a list of dominant weights
    - ``executor`` -- (optional) a ``concurrent.futures`` executor or a Dask client, which gets one task per row; only
      plain integers are sent, and a task that fails raises a ``RuntimeError`` that names its weight
    - ``style`` -- ``'lattice'`` (default) reads lists as ambient coordinates, ``'coroots'`` as Dynkin labels

    EXAMPLES::

        sage: from hlbc import kostka_foulkes_table
        sage: table = kostka_foulkes_table("C2", [[2, 0], [2, 1]])
        sage: for lam, row in table.items():
        ....:     print(lam, row)
        (2, 0) {(2, 0): 1, (1, 1): t, (0, 0): t^3 + t}
        (2, 1) {(2, 1): 1, (1, 0): t^2 + t}
    """
    lattice = WeightLattice.of(cartan_type, style)
    highest = _read_weights(lattice, weights)
    planned = {weight: _row_plan(lattice.table, weight.labels) for weight in highest}
    for weight in highest:
        require_feasible(planned[weight].work, f"the row of {lattice.show(weight)} in type {lattice}", SMALLER)
    if executor is None:
        rows = {weight: planned[weight].compute() for weight in track(highest, "rows")}
    else:
        # Starting the longest rows first lets the workers finish together.
        longest_first = sorted(highest, key=lambda weight: planned[weight].work, reverse=True)
        rows = dict(_distributed_rows(lattice, longest_first, executor))
    return _sage_table(lattice, {weight: rows[weight] for weight in highest})


def _read_weights(lattice: WeightLattice, weights: Any) -> list[Weight]:
    is_list = (
        isinstance(weights, Iterable) and not isinstance(weights, str) and not hasattr(weights, "monomial_coefficients")
    )
    if hasattr(weights, "is_finite") and not weights.is_finite():
        raise ValueError(f"{weights} is infinite; give a list of weights")
    entries = list(weights) if is_list else []
    if not is_list or any(isinstance(entry, Number) for entry in entries):
        raise TypeError(f"weights must be a list of weights; for one row, pass [{weights!r}]")
    return list(dict.fromkeys(map(lattice.read_dominant, entries)))


def _row_plan(table: RootTable, labels: Vector) -> plans.Plan:
    return plans.characters_on_hall_littlewood(table, {labels: (1,)})


def _row_task(root_data: tuple[Any, ...], labels: Vector) -> Expansion:
    """Compute one row on a worker. This calls nothing in Sage, so it is also safe outside the main thread."""
    return _row_plan(RootTable(*root_data), labels).compute()


def _distributed_rows(
    lattice: WeightLattice, weights: list[Weight], executor: Any
) -> Iterator[tuple[Weight, Expansion]]:
    executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
    if not hasattr(executor, "submit") or isinstance(executor, type):
        raise TypeError(f"{executor!r} is not an executor; pass one such as concurrent.futures.ProcessPoolExecutor()")
    table, futures = lattice.table, {}
    root_data = table.letter, table.denominator, table.simple_roots, table.fundamental_weights
    try:
        for weight in weights:
            futures[executor.submit(_row_task, root_data, weight.labels)] = weight
        for future in track(as_completed(futures), "rows", len(futures)):
            weight = futures[future]
            yield weight, future.result()
    except (Exception, CancelledError) as error:
        raise RuntimeError(f"the row of the weight {lattice.show(weight)} failed: {error!r}") from error
    finally:
        for future in futures:
            future.cancel()


def _sage_table(lattice: WeightLattice, rows: dict[Weight, Expansion]) -> dict[Any, Any]:
    weights = {Weight(labels, highest.size) for highest, row in rows.items() for labels in row}
    keys = {weight: lattice.to_ambient(weight) for weight in weights}
    order = {weight.labels: (lattice.table.double_height(weight.labels), weight.labels) for weight in weights}
    return {
        keys[highest]: {
            keys[Weight(labels, highest.size)]: generic_polynomial(row[labels])
            for labels in sorted(row, key=order.__getitem__, reverse=True)
        }
        for highest, row in rows.items()
    }
