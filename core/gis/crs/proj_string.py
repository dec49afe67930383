"""The PROJ string of a CRS, parsed once."""

from __future__ import annotations

import re
from collections.abc import Mapping

from qgis.core import QgsCoordinateReferenceSystem


class ProjString:
    """A PROJ string, and its options by key."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.options: Mapping[str, str] = dict(re.findall(r"\+(\w+)=?(\S*)", text))

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem) -> ProjString:
        return cls(crs.toProj())

    @property
    def method(self) -> str:
        """PROJ's name of the projection, or "pipeline" if there is no single one."""
        return self.options.get("proj", "pipeline")

    @property
    def has_own_prime_meridian(self) -> bool:
        return "pm" in self.options

    def number(self, key: str) -> float:
        """The value of a numeric option. PROJ takes one that is left out to be 0."""
        return float(self.options.get(key, 0))

    def with_utm_spelled_out(self) -> dict[str, str]:
        """The options, with a zone of UTM as the transverse Mercator that it is, less its false origin."""
        if self.method != "utm":
            return dict(self.options)
        rest = {key: value for key, value in self.options.items() if key not in ("zone", "south")}
        return {**rest, "proj": "tmerc", "lat_0": "0", "lon_0": str(6 * int(self.options["zone"]) - 183), "k": "0.9996"}
