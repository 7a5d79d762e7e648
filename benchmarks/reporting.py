"""Printing measurements, and judging them against their targets."""

from __future__ import annotations

from benchmarks import peers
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
