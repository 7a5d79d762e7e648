"""Pictures of walks and of weights in rank 2. Floating point is used for drawing only."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil, floor, sqrt
from typing import Any, NamedTuple

from sage.misc.latex import latex

from hlbc.alcoves.reduced_paths import levels
from hlbc.compatibility import plot_module
from hlbc.engine.packing import Vector
from hlbc.engine.tables import Root, dot
from hlbc.jobs.limits import Work, require_feasible
from hlbc.roots.weights import Weight, WeightLattice

_COLOURS = ("#1f4e9c", "#d9730d", "#7b3fa0", "#0f8b8d", "#b8326b", "#6b6b1f", "#5a3d2b", "#4fa3e0")
_POSITIVE, _NEGATIVE = "#15922d", "#d11a1a"
_STEPS_PER_PRIMITIVE = 10**5


def _inner(left: complex, right: complex) -> float:
    return (left * right.conjugate()).real


def _pairs(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


def _draw(shape: str, *arguments: Any, **options: Any) -> Any:
    return getattr(plot_module(shape), shape)(*arguments, **options)


def _total(pictures: Iterable[Any], options: Mapping[str, Any]) -> Any:
    """Return one picture, in time linear in the number of its parts."""
    total = plot_module("graphics").Graphics()
    for picture in pictures:
        for primitive in picture:
            total.add_primitive(primitive)
    total._set_extra_kwds({"axes": False, "aspect_ratio": 1, "figsize": 7, **options})
    return total


class Plane:
    """The weights of a rank 2 type as complex numbers, at their true angles."""

    def __init__(self, lattice: WeightLattice) -> None:
        if lattice.rank != 2:
            raise ValueError(f"only rank 2 can be drawn (A2, B2, C2 and G2), not {lattice}")
        self.table = table = lattice.table
        first, second = (table.coordinates(labels) for labels in ((1, 0), (0, 1)))
        along = dot(first, second) / sqrt(dot(first, first))
        self.basis = [complex(sqrt(dot(first, first))), complex(along, sqrt(dot(second, second) - along**2))]

    def point(self, labels: Vector) -> complex:
        """Return the place of a weight."""
        return labels[0] * self.basis[0] + labels[1] * self.basis[1]

    def coroot(self, root: Root) -> complex:
        """Return the vector whose scalar product gives the levels of a root's hyperplanes."""
        vector = self.point(root.labels)
        return 2 * vector / abs(vector) ** 2

    def reflect(self, point: complex, root: Root, level: int) -> complex:
        """Reflect in a hyperplane."""
        return point - (_inner(point, self.coroot(root)) - level) * self.point(root.labels)

    def fundamental_alcove(self) -> list[complex]:
        """Return its vertices."""
        highest = max((root.coroot for root in self.table.positive_roots), key=sum)
        return [0j, self.basis[0] / highest[0], self.basis[1] / highest[1]]

    def background(self, points: Sequence[complex], with_alcoves: bool) -> Iterator[Any]:
        """Yield the dominant chamber and the hyperplanes, in a frame around the points."""
        margin = (0.25 if with_alcoves else 0.7) * min(map(abs, self.basis))
        left, right = min(p.real for p in points) - margin, max(p.real for p in points) + margin
        low, high = min(p.imag for p in points) - margin, max(p.imag for p in points) + margin
        frame = [complex(left, low), complex(right, low), complex(right, high), complex(left, high)]
        chamber = frame
        for root in self.table.positive_roots[:2]:
            chamber = _clip(chamber, self.coroot(root), 0)[0]
        yield _draw("polygon", _pairs(chamber), color="#fdf3d0", zorder=0)
        for root in self.table.positive_roots:
            heights = [_inner(corner, self.coroot(root)) for corner in frame]
            for level in range(ceil(min(heights)), floor(max(heights)) + 1) if with_alcoves else [0]:
                is_faint = level or not with_alcoves
                style = {"color": "#cfcfcf", "thickness": 0.6} if is_faint else {"color": "#8a8a8a", "thickness": 1.1}
                yield _draw("line", _pairs(_clip(frame, self.coroot(root), level)[1]), zorder=2, **style)


def _clip(polygon: Sequence[complex], normal: complex, level: int) -> tuple[list[complex], list[complex]]:
    """Return the part of a convex polygon on the positive side of a line, and where the line meets its edges."""
    kept, cuts = [], []
    for start, end in zip(polygon, [*polygon[1:], *polygon[:1]]):
        before, after = _inner(start, normal) - level, _inner(end, normal) - level
        if before >= 0:
            kept.append(start)
        if (before >= 0) != (after >= 0):
            cuts.append(start + (end - start) * before / (before - after))
            kept.append(cuts[-1])
    return kept, cuts


class Gallery(NamedTuple):
    """The vertices of a walk's alcoves, the midpoints of the faces between them, and its last vertex."""

    alcoves: list[list[complex]]
    faces: list[complex]
    end: complex


def gallery(plane: Plane, walk: Any) -> Gallery:
    """Follow a walk. Reflecting an alcove keeps the order of its vertices, so each step is a choice of vertex."""
    roots, chain = plane.table.positive_roots, walk.parent()._chain
    straight = alcove = plane.fundamental_alcove()
    for node in reversed(walk.parent()._group.word(walk._start)):
        alcove = [plane.reflect(vertex, roots[node], 0) for vertex in alcove]
    alcoves, faces, folds = [alcove], [], set(walk._positions)
    for position, (index, level) in enumerate(zip(chain, levels(chain)), 1):
        reflected = [plane.reflect(vertex, roots[index], level) for vertex in straight]
        apex = max(range(3), key=lambda corner: abs(reflected[corner] - straight[corner]))
        first, second = (alcove[corner] for corner in range(3) if corner != apex)
        faces.append((first + second) / 2)
        if position not in folds:
            alcove = list(alcove)
            alcove[apex] = first + (second - first) * ((alcove[apex] - first) / (second - first)).conjugate()
        alcoves.append(alcove)
        straight = reflected
    highest = plane.point(walk.parent()._weight.labels)
    return Gallery(alcoves, faces, alcove[min(range(3), key=lambda corner: abs(straight[corner] - highest))])


def _walk_parts(walk: Any, track: Gallery, colour: str, offset: complex) -> Iterator[Any]:
    centres = [sum(alcove) / 3 + offset for alcove in track.alcoves]
    negative, route = walk._negative_folds(), [centres[0]]
    for position, (face, before, after) in enumerate(zip(track.faces, centres, centres[1:]), 1):
        face += offset
        if position in walk._positions:
            # A narrow loop to the wall and back, so that the two directions do not overlap.
            side = 0.3j * (face - before)
            route += [(before + face) / 2 + side, face, (before + face) / 2 - side, after]
            marker = {"color": _NEGATIVE, "marker": "X", "size": 110} if position in negative else {"color": _POSITIVE}
            yield _draw("point", _pairs([face]), zorder=6, **{"size": 55, **marker})
        else:
            # Keeping to the right of the face's midpoint separates a step from its return.
            face -= 0.12j * (after - before)
            route += [face, after]
            yield _arrow_head(face, after - face, colour, abs(sum(track.alcoves[0])) / 34)
    yield _draw("line", _pairs(route), color=colour, thickness=1.7, zorder=4)
    yield _draw("line", _pairs([centres[-1], track.end]), color=colour, thickness=1.2, linestyle=":", zorder=4)
    yield _draw("point", _pairs(centres[:1]), color="white", markeredgecolor=colour, size=45, zorder=5)


def _arrow_head(place: complex, direction: complex, colour: str, size: float) -> Any:
    unit = size * direction / abs(direction)
    return _draw(
        "polygon", _pairs(place + unit * corner for corner in (1.2, -0.8 + 0.7j, -0.8 - 0.7j)), color=colour, zorder=5
    )


def _label(text: str, place: complex, size: float) -> Any:
    return _draw(
        "text", text, (place.real, place.imag), color="black", fontsize=size, vertical_alignment="bottom", zorder=8
    )


def plot_walks(walks: Sequence[Any], options: Mapping[str, Any]) -> Any:
    """Draw walks that have the same type and the same weight, each in its own colour."""
    lattice = walks[0].parent()._lattice
    plane, steps = Plane(lattice), len(walks) * len(walks[0].parent()._chain)
    require_feasible(Work(steps * _STEPS_PER_PRIMITIVE, steps, "arrows"), "the picture", "draw a smaller weight")
    tracks = [gallery(plane, walk) for walk in walks]
    alcoves = {round(sum(a).real, 6) + 1j * round(sum(a).imag, 6): a for track in tracks for a in track.alcoves}
    corners = [vertex for alcove in alcoves.values() for vertex in alcove]
    parts = list(plane.background([*corners, *plane.fundamental_alcove()], with_alcoves=True))
    parts += [
        _draw("polygon", _pairs(alcove), color="#4f7fd0", alpha=0.16, thickness=0, zorder=1)
        for alcove in alcoves.values()
    ]
    unit = abs(sum(plane.fundamental_alcove()))
    for number, (walk, track) in enumerate(zip(walks, tracks)):
        offset = (number - (len(walks) - 1) / 2) / max(len(walks), 4) * unit * (0.16 + 0.07j)
        parts += _walk_parts(walk, track, _COLOURS[number % len(_COLOURS)], offset)
    parts.append(_draw("point", _pairs([tracks[0].end]), color="black", size=70, zorder=7))
    parts.append(_label(lattice.show(walks[0]._end_weight()), tracks[0].end + 0.05j * unit, 12))
    return _total(parts, options)


def plot_weights(lattice: WeightLattice, terms: Mapping[Weight, Any], options: Mapping[str, Any]) -> Any:
    """Draw the orbits of dominant weights, with each weight labelled by its coefficient."""
    plane, table = Plane(lattice), lattice.table
    if len({weight.centre for weight in terms}) > 1:
        raise ValueError("weights whose coordinates have different sums would overlap; draw one degree at a time")
    count = sum(table.orbit_size(weight.labels) for weight in terms)
    require_feasible(Work(count * _STEPS_PER_PRIMITIVE, count, "labels"), "the picture", "draw a smaller weight")
    orbits = {w: [plane.point(labels) for labels in table.orbit(w.labels, w.labels, table.cartan)] for w in terms}
    points = [point for orbit in orbits.values() for point in orbit]
    parts = list(plane.background([0j, *points], with_alcoves=False))
    spacing = min(abs(plane.point(labels)) for labels in table.cartan)
    texts = {weight: _wrapped(value) for weight, value in terms.items()}
    # The text must fit between neighbouring weights, however many there are across the picture.
    room = 560 * spacing / (2 * max(map(abs, points), default=0) + spacing)
    widest = max(
        (len(re.sub(r"[\s${}^]", "", line)) for text in texts.values() for line in text.splitlines()), default=1
    )
    size = max(3.0, min(12.0, room / (1.25 * widest + 2)))
    for number, (weight, orbit) in enumerate(orbits.items()):
        parts.append(_draw("point", _pairs(orbit), color=_COLOURS[number % len(_COLOURS)], size=4 * size, zorder=5))
        parts += [_label(texts[weight], point + 0.05j * spacing, size) for point in orbit]
    return _total(parts, options)


def _wrapped(value: Any) -> str:
    """Return a coefficient for matplotlib; a polynomial is broken into lines of three terms."""
    if not hasattr(value, "monomials") or not hasattr(value, "is_gen"):
        return str(value)
    terms = [value.monomial_coefficient(monomial) * monomial for monomial in value.monomials()]
    lines = [str(latex(sum(terms[start : start + 3]))) for start in range(0, len(terms), 3)]
    return "\n".join(f"${'+' * (row > 0 and line[0] != '-')}{line}$" for row, line in enumerate(lines))
