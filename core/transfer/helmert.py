"""The similarity of two sets of plane points, and the points that do not fit it. Points are complex."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

_FALSE_ALARM = 0.01  # the chance that a network with no blunder gets a warning
_NEGLIGIBLE = 1e-3  # metres
_LEAST_TO_JUDGE = 4


def similarity(source: Array, target: Array) -> tuple[complex, complex]:
    """The shift and the factor for which shift + factor · source is nearest to target, by least squares."""
    one, other = source - source.mean(), target - target.mean()
    factor = np.vdot(one, other) / np.vdot(one, one)
    return complex(target.mean() - factor * source.mean()), complex(factor)


def outliers(source: Array, target: Array) -> list[int]:
    """The points without which the fit would be much better than chance explains, worst first."""
    found: list[int] = []
    kept = np.arange(len(source))
    while len(kept) >= max(_LEAST_TO_JUDGE, 0.75 * len(source)):
        shift, factor = similarity(source[kept], target[kept])
        squares = np.abs(target[kept] - shift - factor * source[kept]) ** 2
        spread = np.abs(source[kept] - source[kept].mean()) ** 2
        # What leaving each point out would take off the sum of squares. A remote point hides its own error.
        gains = squares / np.maximum(1 - 1 / len(kept) - spread / spread.sum(), 1e-9)
        worst = int(gains.argmax())
        if gains[worst] < _NEGLIGIBLE**2:
            break
        # The tail of the F distribution with 2 and 2n − 6 degrees of freedom.
        chance = max(1 - gains[worst] / squares.sum(), 0) ** (len(kept) - 3)
        if chance > _FALSE_ALARM / len(kept):
            break
        found.append(int(kept[worst]))
        kept = np.delete(kept, worst)
    return found
