"""What to beware of when keying the parameters of a CRS into other software."""

from __future__ import annotations

from ...angles import wrap
from ...projections.parameters import Kind
from ...text import mark, tr
from ..crs.conversion import HOTINE_B, SOUTH_ORIENTATED, Conversion
from ..crs.structure import CrsStructure
from .notation import plain

TWO_ANGLES = mark(
    "Your software must accept two angles: the azimuth, and the angle from the rectified to the skew grid. "
    "They differ here, so an oblique Mercator that asks for the azimuth alone gives wrong coordinates."
)
OTHER_PRIME_MERIDIAN = mark(
    "The longitude among the parameters counts from {meridian}. If your software counts from Greenwich, enter "
    "{longitude}° for it."
)
SUBTRACTED_FALSE_ORIGIN = mark(
    "QGIS subtracts this method's false easting and northing from the westing and the southing. If your "
    "software adds them, change both signs."
)
_SAME_ANGLE = 1e-10  # degrees


def prime_meridian_name(structure: CrsStructure) -> str:
    """The name of the meridian that the longitudes of a CRS count from."""
    return str(structure.base.get("datum", {}).get("prime_meridian", {}).get("name", "Greenwich"))


def keying_warnings(conversion: Conversion, structure: CrsStructure) -> list[str]:
    """The ways in which a program could take these parameters and still give other coordinates."""
    warnings, angles = [], conversion.hotine_angles
    if angles and abs(wrap(angles[0] - angles[1])) > _SAME_ANGLE:
        warnings.append(tr(TWO_ANGLES))
    if structure.prime_meridian:
        longitude = next(parameter.value for parameter in conversion.parameters if parameter.kind is Kind.LONGITUDE)
        from_greenwich = plain(float(wrap(longitude + structure.prime_meridian)), 12)
        warnings.append(
            tr(OTHER_PRIME_MERIDIAN).format(meridian=prime_meridian_name(structure), longitude=from_greenwich)
        )
    has_false_origin = any(parameter.value for parameter in conversion.parameters if parameter.kind is Kind.OFFSET)
    if conversion.code == SOUTH_ORIENTATED and has_false_origin:
        warnings.append(tr(SUBTRACTED_FALSE_ORIGIN))
    return warnings


def keying_hints(conversion: Conversion) -> list[str]:
    """Sentences on the lesser conventions in which programs differ."""
    hints, angles = [], conversion.hotine_angles
    if angles and min(angles) < 0:
        hints.append(
            tr("If your program takes no negative angle, enter {angle}° for both.").format(
                angle=plain(angles[0] + 360, 12)
            )
            if angles[0] == angles[1]
            else tr("If your program takes no negative angle, add 360° to it.")
        )
    if conversion.code == HOTINE_B:
        hints.append(tr("The false origin and the azimuth are at the centre, and not at the equator."))
    if conversion.method == "Stereographic":
        hints.append(tr("This is Snyder's stereographic projection, and not the oblique or double one of EPSG 9809."))
    return hints
