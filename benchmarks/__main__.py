"""Run the named groups of benchmarks, or all of them. A missed target is printed as missed, and fails the run."""

from __future__ import annotations

import platform
import shutil
import sys
from collections.abc import Callable
from functools import partial

from benchmarks import jobs, peers
from benchmarks.measuring import Measurement, measure

MISSED: list[str] = []


def rho(rank: int) -> list[int]:
    return [1] * rank


def show(title: str, run: Measurement) -> Measurement:
    print(f"  {title:<62}{run.seconds:>9.3f} s{run.peak_megabytes:>7.0f} MB   answer {run.answer}", flush=True)
    return run


def target(title: str, value: float, least: float = 0, most: float = float("inf")) -> None:
    is_met = least <= value <= most
    wanted = f"at least {least:g}" if least else f"at most {most:g}"
    print(f"      {title}: {value:.4g} (target: {wanted}) {'met' if is_met else 'MISSED'}", flush=True)
    if not is_met:
        MISSED.append(title)


def faster(ours: Measurement, peer: Measurement, times: float) -> None:
    target("times faster", peer.seconds / ours.seconds, least=times)


def same_answer(ours: Measurement, peer: Measurement) -> None:
    if ours.answer != peer.answer:
        raise SystemExit(f"The peer's answer has size {peer.answer}, and ours {ours.answer}.")


def beside_macdonald(ours: Measurement, name: str, labels: list[int], times: float) -> Measurement:
    peer = show("Sage: Macdonald's product, to orbit sums", measure(peers.macdonald_in_sage, name, labels))
    faster(ours, peer, times)
    return peer


def formulas() -> None:
    """The paper's two formulas, to a Laurent polynomial. C4 (3,2,1,0) is its case with the compression factor 44.9"""
    for title, labels in (("C4 (3,2,1,0)", [1, 1, 1, 0]), ("rho of C4", rho(4))):
        fillings = show(f"{title} by fillings", measure(jobs.polynomial, "C4", labels, "fillings"))
        beside_macdonald(fillings, "C4", labels, 5)
        walks = show("by walks, with the tail summed in closed form", measure(jobs.polynomial, "C4", labels, "walks"))
        same_answer(fillings, walks)
        literal = show(
            "by walks to the end of the chain, in orbit sums", measure(jobs.walks_with_open_tail, "C4", labels)
        )
        ratios = " and ".join(f"{run.seconds / fillings.seconds:.1f}" for run in (walks, literal))
        print(f"      walks take {ratios} times as long as fillings")
        same_answer(fillings, show("by the default algorithm", measure(jobs.polynomial, "C4", labels, None)))
    peer = show("LiE: Macdonald's product for rho in C5, to orbit sums", measure(peers.lie_macdonald, "C5", rho(5)))
    fillings = show("rho of C5 by fillings", measure(jobs.polynomial, "C5", rho(5), "fillings"))
    target("times LiE's time", fillings.seconds / peer.seconds, most=5)
    target("megabytes", fillings.peak_megabytes, most=2048)
    same_answer(fillings, show("by walks", measure(jobs.polynomial, "C5", rho(5), "walks", runs=1)))


def contents() -> None:
    """The members of content (1,0,0,0,0) for rho in C5, which is the most crowded: counted, and one drawn at random"""
    for kind in ("fillings", "walks"):
        show(kind, measure(jobs.one_content, kind, "C5", rho(5), [1], runs=1))


def counting() -> None:
    """Counting without listing, and Kostka-Foulkes polynomials, beside Sage's weight_multiplicities of rho in C5"""
    peer = show("Sage: weight_multiplicities", measure(peers.weight_multiplicities, "C5", rho(5)))
    counts = show("both counts", measure(jobs.counts, "C5", rho(5)))
    faster(counts, peer, 5)
    target("megabytes", counts.peak_megabytes, most=1024)
    faster(show("every K[rho, mu]", measure(jobs.kostka_row, "C5", rho(5))), peer, 100)
    short, long = (show(f"both counts of {k} rho in C4", measure(jobs.counts, "C4", [k] * 4)) for k in (20, 160))
    target("time per root of the chain, long over short", long.seconds / short.seconds / 8, most=2)


def ring() -> None:
    """The engine, beside Sage and LiE"""
    ours = show("P_rho of C4 in orbit sums", measure(jobs.orbit_sums, "C4", rho(4)))
    same_answer(ours, beside_macdonald(ours, "C4", rho(4), 150))
    peer = show("LiE: Macdonald's product for rho in C5, to orbit sums", measure(peers.lie_macdonald, "C5", rho(5)))
    ours = show("P_rho of C5 in orbit sums", measure(jobs.orbit_sums, "C5", rho(5)))
    same_answer(ours, peer)
    faster(ours, peer, 30)
    for name in ("B8", "C8"):
        peer = show(f"LiE: dom_char of rho in {name}", measure(peers.lie_dominant_character, name, rho(8)))
        ours = show(f"P_rho of {name} in orbit sums", measure(jobs.orbit_sums, name, rho(8)))
        target("times LiE's time", ours.seconds / peer.seconds, most=30)
        target("megabytes", ours.peak_megabytes, most=1024)
    others: list[tuple[str, Callable[[], Measurement]]] = [
        *[
            (f"every K[rho, mu] of {n}", partial(measure, jobs.kostka_row, n, rho(int(n[1]))))
            for n in ("F4", "E6", "D7")
        ],
        ("every K[adjoint, mu] of E8", partial(measure, jobs.kostka_row, "E8", [0] * 7 + [1])),
        ("P_(3,2,1) of C20 in orbit sums", partial(measure, jobs.orbit_sums, "C20", rho(3))),
    ]
    for title, run in others:
        target("times LiE's dom_char of C8", show(title, run()).seconds / peer.seconds, most=30)


def products() -> None:
    """The square of rho in C4"""
    show("P_rho * P_rho on the basis P", measure(jobs.square, "C4", rho(4)))
    show("Sage: the product of characters", measure(peers.character_square, "C4", rho(4)))
    show("LiE: the product of characters", measure(peers.lie_character_square, "C4", rho(4)))


def scaling() -> None:
    """Growth in C3, against the number of nonzero integers in the answer"""
    for title, job in (("P in orbit sums", jobs.orbit_sums), ("every K", jobs.kostka_row)):
        runs = [show(f"{title} at ({3 * k}, {2 * k}, {k})", measure(job, "C3", [k] * 3)) for k in (1, 10, 20)]
        growth = runs[2].answer / runs[1].answer
        target("growth of time over growth of the answer", runs[2].seconds / runs[1].seconds / growth, most=2)
        target(
            "growth of memory over growth of the answer",
            runs[2].added_megabytes / max(runs[1].added_megabytes, 1) / growth,
            most=2,
        )


def workers() -> None:
    """Twelve rows of C7 on an executor"""
    for kind in ("processes", "dask"):
        one, two = (show(f"{kind}: {count}", measure(jobs.table_on_workers, kind, count, runs=1)) for count in (1, 2))
        print(f"      two workers are {one.seconds / two.seconds:.2f} times as fast as one")


GROUPS = {group.__name__: group for group in (formulas, contents, counting, ring, products, scaling, workers)}

if __name__ == "__main__":
    from sage.version import version

    names = sys.argv[1:] or list(GROUPS)
    if unknown := set(names) - set(GROUPS):
        raise SystemExit(f"There is no group {unknown.pop()}; choose from {', '.join(GROUPS)}.")
    if {"formulas", "ring", "products"} & set(names) and not shutil.which("lie"):
        raise SystemExit("The groups formulas, ring and products need LiE, which is Debian's package 'lie'.")
    print(f"Sage {version}, Python {platform.python_version()}, {platform.machine()}")
    for name in names:
        print(f"\n{name}: {GROUPS[name].__doc__}")
        GROUPS[name]()
    sys.exit(f"\n{len(MISSED)} targets were missed." if MISSED else 0)
