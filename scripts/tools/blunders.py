"""The rates of misses and false alarms of the search for blunders, on seeded plane networks, as a Markdown table."""

from __future__ import annotations

import sys
from functools import partial
from typing import Callable

import numpy as np

from projection_lab.core.arrays import Array
from projection_lab.core.fitting.diagnosis import diagnose
from projection_lab.core.fitting.helmert import Similarity
from projection_lab.core.fitting.plausibility import is_loose, is_off_scale

_COUNTS = (4, 5, 6, 8, 12, 20, 30, 200)
_SIDE, _NOISE = 10_000.0, 0.01  # metres

#: Spoils the errors or the places of a network, and says which points are then blunders.
Fault = Callable[[np.random.Generator, Array, Array], list[int]]


def _clean(_rng: np.random.Generator, _source: Array, _target: Array) -> list[int]:
    return []


def _distorted(
    side: float, rms: float, blunder: float, rng: np.random.Generator, source: Array, target: Array
) -> list[int]:
    """Enlarges the network to `side`, and adds six plane waves that are about twice as long."""
    target += source * (side / _SIDE - 1)
    source *= side / _SIDE
    waves, amplitudes = (rng.normal(0, spread, (6, 2)) @ [1, 1j] for spread in (3 / side, rms / 6**0.5))
    target += np.cos((source[:, None] * waves.conj()).real + rng.uniform(0, 2 * np.pi, 6)) @ amplitudes
    return _displaced(1, blunder, blunder, rng, source, target) if blunder else []


def _rounded(rng: np.random.Generator, source: Array, target: Array) -> list[int]:
    """Most points then agree exactly, and the others differ by a whole centimetre."""
    source[:] = source.round(2)
    target[:] = (source + rng.normal(0, 0.003, (len(source), 2)) @ [1, 1j]).round(2)
    return []


def _displaced(
    count: int, least: float, most: float, rng: np.random.Generator, _source: Array, target: Array
) -> list[int]:
    target[:count] += least * (most / least) ** rng.random(count) * np.exp(2j * np.pi * rng.random(count))
    return list(range(count))


def _remote(count: int, blunder: float, rng: np.random.Generator, source: Array, target: Array) -> list[int]:
    source[:count] += 10 * _SIDE
    target[:count] += 10 * _SIDE
    return _displaced(1, blunder, blunder, rng, source, target) if blunder else []


def _renumbered(order: list[int], _rng: np.random.Generator, _source: Array, target: Array) -> list[int]:
    target[: len(order)] = target[order]
    return order


def _neighbours(rng: np.random.Generator, source: Array, target: Array) -> list[int]:
    step = source[0] + 1 - source[1]
    source[1] += step
    target[1] += step
    return _renumbered([1, 0], rng, source, target)


_CLEAN: dict[str, Fault] = {
    "no blunder": _clean,
    "no blunder, two points 100 km off": partial(_remote, 2, 0),
    "distortion of 30 cm over 10 km": partial(_distorted, 1e4, 0.3, 0),
    "distortion of 1 m over 400 km": partial(_distorted, 4e5, 1, 0),
    "noise of 3 mm, rounded to 1 cm": _rounded,
}
_FAULTS: dict[str, Fault] = {
    "one of 10 cm": partial(_displaced, 1, 0.1, 0.1),
    "one of 1 m": partial(_displaced, 1, 1, 1),
    "one of 10 m to 100 km": partial(_displaced, 1, 10, 1e5),
    "one of 10 m, in a point 100 km off": partial(_remote, 1, 10),
    "one of 5 m, in distortion of 30 cm over 10 km": partial(_distorted, 1e4, 0.3, 5),
    "one of 5 m, in distortion of 1 m over 400 km": partial(_distorted, 4e5, 1, 5),
    "two of 10 cm": partial(_displaced, 2, 0.1, 0.1),
    "two of 1 m": partial(_displaced, 2, 1, 1),
    "two of 10 m to 100 km": partial(_displaced, 2, 10, 1e5),
    "three of 1 m": partial(_displaced, 3, 1, 1),
    "three of 10 m to 100 km": partial(_displaced, 3, 10, 1e5),
    "a swapped pair": partial(_renumbered, [1, 0]),
    "a swapped pair 1 m apart": _neighbours,
    "two swapped pairs": partial(_renumbered, [1, 0, 3, 2]),
    "a cycle of three ids": partial(_renumbered, [1, 2, 0]),
}


def trial(fault: Fault, count: int, rng: np.random.Generator) -> tuple[bool, bool, bool]:
    """Whether a blunder is left unmarked, whether a good point is marked, and whether anything warns."""
    source = rng.uniform(0, _SIDE, (count, 2)) @ [1, 1j]
    target = source + rng.normal(0, _NOISE, (count, 2)) @ [1, 1j]
    wrong = set(fault(rng, source, target))
    target = 100 - 50j + (1 + 1e-5 + 2e-5j) * target
    found, fit = diagnose(source, target), Similarity.of(source, target)
    marked = set(found.outliers)
    return (
        bool(wrong - marked),
        bool(marked - wrong),
        bool(marked) or found.mirrored or is_loose(fit) or is_off_scale(fit),
    )


def _trials(fault: Fault, networks: int) -> Array:
    """`trial`'s three answers, by count and by network."""
    seeded = ((count, np.random.default_rng(count)) for count in _COUNTS)
    return np.array([[trial(fault, count, rng) for _ in range(networks)] for count, rng in seeded]).transpose(2, 0, 1)


def _print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def _percent(share: float) -> str:
    return f"{100 * share:.1f}".removesuffix(".0")


def main() -> None:
    networks = int(sys.argv[1]) if len(sys.argv) > 1 else 20
    clean = int(sys.argv[2]) if len(sys.argv) > 2 else 150
    _print_row("% of networks, by number of points", *_COUNTS)
    print("|---" * (len(_COUNTS) + 1) + "|")
    for name, fault in _CLEAN.items():
        _print_row(f"False alarm: {name}", *map(_percent, _trials(fault, clean)[2].mean(axis=1)))
    swamped = []
    for name, fault in _FAULTS.items():
        missed, too_many, warned = _trials(fault, networks)
        swamped.append(too_many)
        rates = zip(missed.mean(axis=1), (~warned).mean(axis=1))
        _print_row(f"Miss: {name}", *(_percent(miss) + f" ({_percent(silent)})" * bool(miss) for miss, silent in rates))
    _print_row("A good point marked, over all the rows of misses", *map(_percent, np.mean(swamped, axis=(0, 2))))


if __name__ == "__main__":
    main()
