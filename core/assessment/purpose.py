"""What a map is for."""

from __future__ import annotations

from typing import Callable

from ..distortion.map_kind import MapKind
from ..options import Option
from ..text import mark


class Purpose(Option):
    """The options of PURPOSE, which limit the CRSs that compete."""

    ANY = 0, mark("Any")
    CONFORMAL = 1, mark("Conformal: true shapes")
    EQUAL_AREA = 2, mark("Equal-area: true sizes")
    SURVEYING = 3, mark("Surveying")

    def is_served_by(self, find_kind: Callable[[], MapKind], *, is_standard: bool) -> bool:
        """True if a projection of the kind found serves. A standard one has a method that other programs read.

        Classifying a projection is slow, so `find_kind` is not called where any kind serves.
        """
        if self is Purpose.ANY:
            return True
        kind = find_kind()
        if self is Purpose.SURVEYING:
            return is_standard and kind.is_conformal
        return kind.is_conformal if self is Purpose.CONFORMAL else kind.is_equal_area
