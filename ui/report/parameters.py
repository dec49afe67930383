"""A projection's parameters as a surveyor keys them in."""

from __future__ import annotations

from typing import NamedTuple

from ...core.angles import format_angle
from ...core.ground.heights import LENGTH_UNITS, LengthUnit
from ...core.projections import Projection
from ...core.projections.base import Method
from ...core.projections.parameters import FALSE_ORIGIN, Kind
from ...core.text import mark, tr


class MethodNames(NamedTuple):
    epsg: str
    code: int
    esri: str
    #: What other programs and the textbooks call it.
    others: str
    #: The labels of PROJ's options.
    labels: dict[str, str]


_ORIGIN = {"lat_0": mark("Latitude of origin"), "lon_0": mark("Central meridian")}
_CENTRE = {"lat_0": mark("Latitude of the centre"), "lon_0": mark("Longitude of the centre")}
_PARALLELS = {"lat_1": mark("First standard parallel"), "lat_2": mark("Second standard parallel")}
_SCALE = mark("Scale factor")
_METHODS = {
    "lcc": MethodNames(
        "Lambert Conic Conformal (1SP)",
        9801,
        "Lambert_Conformal_Conic",
        "Lambert 1 parallel",
        {**_ORIGIN, "lat_1": mark("Standard parallel"), "k_0": _SCALE},
    ),
    "tmerc": MethodNames("Transverse Mercator", 9807, "Transverse_Mercator", "Gauss–Krüger", {**_ORIGIN, "k": _SCALE}),
    "omerc": MethodNames(
        "Hotine Oblique Mercator (variant B)",
        9815,
        "Hotine_Oblique_Mercator_Azimuth_Center",
        "Oblique Mercator, Rectified Skew Orthomorphic",
        {
            **_CENTRE,
            "alpha": mark("Azimuth of the axis"),
            "gamma": mark("Angle from the rectified to the skew grid"),
            "k": _SCALE,
        },
    ),
    "sterea": MethodNames("Oblique Stereographic", 9809, "Double_Stereographic", "", {**_CENTRE, "k": _SCALE}),
    "stere": MethodNames("Stereographic", 0, "Stereographic", "", {**_CENTRE, "k": _SCALE}),
    "merc": MethodNames("Mercator (variant A)", 9804, "Mercator", "", {"lon_0": _ORIGIN["lon_0"], "k": _SCALE}),
    "somerc": MethodNames(
        "Hotine Oblique Mercator (variant B), with both angles 90°",
        9815,
        "Hotine_Oblique_Mercator_Azimuth_Center",
        "Swiss Oblique Cylindrical",
        {**_CENTRE, "k_0": _SCALE},
    ),
    "krovak": MethodNames(
        "Krovak (North Orientated)",
        1041,
        "Krovak",
        "",
        {**_CENTRE, "lon_0": mark("Longitude of origin"), "alpha": mark("Co-latitude of the cone's axis"), "k": _SCALE},
    ),
    "laea": MethodNames("Lambert Azimuthal Equal Area", 9820, "Lambert_Azimuthal_Equal_Area", "", _CENTRE),
    "aea": MethodNames("Albers Equal Area", 9822, "Albers", "", {**_ORIGIN, **_PARALLELS}),
    "eqdc": MethodNames("Equidistant Conic", 1119, "Equidistant_Conic", "", {**_ORIGIN, **_PARALLELS}),
}
_VARIANT_A = _METHODS["omerc"]._replace(
    epsg="Hotine Oblique Mercator (variant A)", code=9812, esri="Hotine_Oblique_Mercator_Azimuth_Natural_Origin"
)
_POLAR = _METHODS["stere"]._replace(epsg="Polar Stereographic (variant A)", code=9810)


class Entry(NamedTuple):
    label: str
    decimal: str
    #: Empty for what is no angle.
    sexagesimal: str = ""


def standard_method(projection: Projection) -> Method | None:
    """None for one that a controller would not know."""
    method = projection.definition()
    if not isinstance(method, Method) or method.name not in _METHODS:
        return None
    return method if {*method.options, "lon_0"} == set(_METHODS[method.name].labels) else None


def names_of(method: Method) -> MethodNames:
    is_polar = method.name == "stere" and abs(method.options["lat_0"]) == 90
    return _VARIANT_A if "no_uoff" in method.options else _POLAR if is_polar else _METHODS[method.name]


def length_unit(metres: float) -> LengthUnit:
    return next(each for each in LENGTH_UNITS if each.metres == metres)


def parameters_of(projection: Projection, unit: float) -> list[Entry]:
    false_origin = complex(projection.false_easting, projection.false_northing)
    if method := standard_method(projection):
        return method_entries(method, false_origin, length_unit(unit))
    angles = {tr(each.label): each for each in projection.defining() if each.is_angle}
    origin = [tr(each.label) for each in FALSE_ORIGIN]
    entries = [
        _entry(label, getattr(projection, angles[label].field), angles[label].kind)
        if label in angles
        else Entry(label, shown)
        for label, shown in projection.labelled()
        if label not in origin
    ]
    return entries + _offsets(false_origin, length_unit(unit))


def method_entries(method: Method, false_origin: complex, unit: LengthUnit) -> list[Entry]:
    values, labels = {**method.options, "lon_0": method.lon_0}, names_of(method).labels
    entries = [_entry(tr(label), values[key], _kind(key)) for key, label in labels.items() if key in values]
    return entries + _offsets(false_origin, unit)


def _offsets(false_origin: complex, unit: LengthUnit) -> list[Entry]:
    offsets = (tr("False easting"), false_origin.real), (tr("False northing"), false_origin.imag)
    return [Entry(label, f"{plain(value / unit.metres, 6)} {unit.suffix}") for label, value in offsets]


def plain(number: float, decimals: int) -> str:
    """With a point and a hyphen, as any program takes it."""
    return f"{round(number, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


def _kind(option: str) -> Kind:
    return {"lat": Kind.LATITUDE, "lon": Kind.LONGITUDE, "alp": Kind.ANGLE, "gam": Kind.ANGLE}.get(
        option[:3], Kind.SCALE
    )


def _entry(label: str, value: float, kind: Kind) -> Entry:
    if kind is Kind.SCALE:
        return Entry(label, plain(value, 12))
    return Entry(label, f"{plain(value, 12)}°", full_angle(value, None if kind is Kind.ANGLE else kind.value))


def full_angle(degrees: float, axis: str | None) -> str:
    """With its minutes and seconds even if they are 0, since a controller asks for them."""
    text = format_angle(degrees, axis, 7)
    number, side = (text[:-1], f" {text[-1]}") if text[-1] in "NSEW" else (text, "")
    return number + {"°": "00′00″", "′": "00″"}.get(number[-1], "") + side
