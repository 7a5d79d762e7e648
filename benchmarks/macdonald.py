"""The groups for Macdonald polynomials. The job is P in orbit sums over rational functions, in lowest terms."""

from __future__ import annotations

from benchmarks import peers
from benchmarks.measuring import Job, Labels, measure
from benchmarks.reporting import faster, rho, same_answer, show, target
from hlbc import MacdonaldRing


def orbit_sums(name: str, weight: Labels, style: str = "coroots") -> Job:
    other = MacdonaldRing("B1")
    other.m()(other.P()[1])  # Let Sage finish its lazy imports.
    ring = MacdonaldRing(name, style=style)
    return lambda: len(ring.m()(ring.P()[weight]))


def macdonald() -> None:
    """Beside Sage's symmetric_macdonald_polynomial. Its time for rho in C3 is the yardstick"""
    theirs = {}
    for name, times, runs in (("C3", 50, 5), ("D4", 200, 1)):
        labels = rho(int(name[1]))
        theirs[name] = show(f"Sage: rho of {name}", measure(peers.symmetric_macdonald, name, labels, runs=runs))
        ours = show(f"rho of {name}", measure(orbit_sums, name, labels))
        same_answer(ours, theirs[name])
        faster(ours, theirs[name], times)
    for title, case, most in (
        *[(f"rho of {name}", (name, rho(int(name[1]))), 3) for name in ("C5", "B5", "F4")],
        ("omega_1 of E8", ("E8", [1]), 1),
        ("(2,1) of C20", ("C20", [2, 1], "lattice"), 1),
        ("Koornwinder's (2,1,1) of BC3", ("BC3", [2, 1, 1], "lattice"), 1),
    ):
        ours = show(title, measure(orbit_sums, *case, runs=3))
        target("times the yardstick", ours.seconds / theirs["C3"].seconds, most=most)
        target("megabytes", ours.peak_megabytes, most=1024)


def largest() -> None:
    """The Macdonald polynomial of rho in C6, under the default work limit"""
    target("megabytes", show("rho of C6", measure(orbit_sums, "C6", rho(6), runs=1)).peak_megabytes, most=4096)
