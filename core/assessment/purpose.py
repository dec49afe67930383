"""What a map is for."""

from __future__ import annotations

from ..distortion.map_kind import MapKind
from ..options import Option
from ..text import mark


class Purpose(Option):
    """The options of PURPOSE, which limit the CRSs that compete."""

    ANY = 0, mark("Any")
    CONFORMAL = 1, mark("Conformal: true shapes")
    EQUAL_AREA = 2, mark("Equal-area: true sizes")
    SURVEYING = 3, mark("Surveying")

    def is_served_by(self, kind: MapKind, *, is_standard: bool) -> bool:
        """True if a projection of this kind serves. A standard one has a method that other programs read."""
        if self is Purpose.SURVEYING:
            return is_standard and kind.is_conformal
        return self is Purpose.ANY or (kind.is_conformal if self is Purpose.CONFORMAL else kind.is_equal_area)
