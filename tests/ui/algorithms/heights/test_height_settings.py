"""What a layer's own settings do to its heights, and the numbers and units that must not pass in silence."""

import numpy as np
import pyproj
import pytest
from qgis.core import Qgis, QgsRasterLayer, QgsVectorLayer

from messages import said
from projection_lab.core.gis.ground.height_source import ASSUMED_METRES
from projection_lab.core.gis.ground.rasters import NO_DATA_OFF
from projection_lab.core.ground.elevation_scale import SCALE_APPLIED, SCALE_EXAGGERATES, SCALE_NOT_APPLIED
from projection_lab.core.ground.placeholders import EXACT_ZEROS, code_warning
from projection_lab.core.ground.typed_heights import parse_height
from projection_lab.ui.algorithms.heights.height_log import (
    EVERY_VALUE_IS_ZERO,
    EVERY_Z_IS_ZERO,
    NO_HEIGHT,
)
from support import box, column, layer, logged, points, refusal
from tools.session import run
from tools.terrain import write_dem

GNSS, METRES, FEET = 2, 1, 2
DENVER, IN_FEET, IN_METRES = (-105, 39.7), "EPSG:2232", "EPSG:26913"
AROUND_DENVER = (-105.1, 39.6, -104.9, 39.8)
needs_elevation_tab = pytest.mark.skipif(Qgis.QGIS_VERSION_INT < 32600, reason="layers have no Elevation tab")


def heights_taken(source=None, **parameters):
    """The heights that `factors` took, recovered from its factors at 50° N, and its log."""
    source = points(15, 50) if source is None else source
    results, log = logged("factors", INPUT=source, CRS="EPSG:3395", **{"HEIGHT_KIND": GNSS, **parameters})
    geod, found = pyproj.Geod(ellps="WGS84"), results["OUTPUT"]
    radius = geod.b / (1 - geod.es * np.sin(np.radians(50)) ** 2)
    return radius * (np.sqrt(column(found, "scale_area")) / column(found, "scale_grnd") - 1), log


def raster(path, value, scale=1.0, offset=0.0, **stored):
    found = QgsRasterLayer(write_dem(path / "dem.tif", lambda x, y: value, size=(9, 5), **stored), "dem")
    if (scale, offset) != (1, 0):
        tab = found.elevationProperties()
        tab.setEnabled(True)
        tab.setZScale(scale)
        tab.setZOffset(offset)
    return found


def with_z(values):
    return layer([f"PointZ (15 50 {float(z)!r})" for z in values])


def with_field(values, kind="double"):
    return points([15] * len(values), [50] * len(values), fields=f"h:{kind}", rows=[[value] for value in values])


def feet_jobs(crs):
    """Jobs in each of which just one thing is in `crs`."""
    x, y = pyproj.Transformer.from_crs(4269, crs, always_xy=True).transform(*DENVER)
    unit, gnss, area = 2 * (crs == IN_FEET), points(*DENVER, "EPSG:4269"), box(*AROUND_DENVER, "EPSG:4269")
    parcel, degrees = box(x, y, x + 900, y + 900, crs), "-105.1,-104.9,39.6,39.8 [EPSG:4269]"
    lon, lat, ids = [-105, -104.99, -105], [39.7, 39.7, 39.71], {"fields": "id:string", "rows": "abc"}
    local = points(*pyproj.Transformer.from_crs(4269, crs, always_xy=True).transform(lon, lat), "", **ids)
    fit = {"LOCAL_POINTS": local, "CONTROL_POINTS": points(lon, lat, "EPSG:4269", **ids), "ID_FIELD": "id"}
    drawn, plain = {"CRS": IN_METRES, "MEASURE": 8}, {"FAMILY": 0, "REPORT": None}
    return {
        "factors, CRS": ("factors", {"INPUT": gnss, "CRS": crs}),
        "factors, layer": ("factors", {"INPUT": points(x, y, crs), "CRS": IN_METRES}),
        "reduce, CRS": ("reduce", {"INPUT": area, "CRS": crs}),
        "reduce, unit": ("reduce", {"INPUT": area, "CRS": IN_METRES, "LENGTH_UNIT": unit}),
        "lines, map": ("equideformates", {**drawn, "EXTENT": degrees, "MAP_CRS": crs}),
        "lines, extent": ("equideformates", {**drawn, "EXTENT": f"{x},{x + 9e3},{y},{y + 9e3} [{crs}]"}),
        "design, unit": ("design", {"INPUT": area, "UNITS": unit, **plain}),
        "design, layer": ("design", {"INPUT": parcel, **plain}),
        "compare, candidate": ("compare", {"INPUT": area, "CANDIDATES": crs, "DESIGNS": False, "REPORT": None}),
        "groundgrid, unit": ("groundgrid", {"BASE_CRS": IN_METRES, "ORIGIN": "500000,4394000", "UNITS": unit}),
        "groundgrid, origin": ("groundgrid", {"BASE_CRS": IN_METRES, "ORIGIN": f"{x},{y} [{crs}]"}),
        "calibrate, base": ("calibrate", {**fit, "BASE_CRS": crs}),
        "calibrate, unit": ("calibrate", {**fit, "UNITS": unit}),
    }


@pytest.mark.parametrize("number", range(13))
def test_metres_are_never_assumed_in_silence_beside_feet(number):
    (algorithm, in_feet), (_, in_metres) = (list(feet_jobs(crs).values())[number] for crs in (IN_FEET, IN_METRES))
    warnings = logged(algorithm, HEIGHT=5280, **in_feet)[1].warnings
    assert sum(bool(said(line, ASSUMED_METRES)) for line in warnings.splitlines()) == 1
    assert not said(logged(algorithm, HEIGHT=5280, **in_metres)[1].warnings, ASSUMED_METRES)


def test_only_a_guessed_unit_is_warned_of(tmp_path):
    def is_warned(in_crs="EPSG:4269", study=IN_FEET, **heights):
        source = layer(["PointZ (-105 39.7 5280)"], in_crs)
        return said(logged("factors", INPUT=source, CRS=study, **heights)[1].warnings, ASSUMED_METRES)

    bare = write_dem(tmp_path / "bare.tif", lambda x, y: 5280, bounds=AROUND_DENVER)
    declared = write_dem(tmp_path / "declared.tif", lambda x, y: 1609, bounds=AROUND_DENVER, UnitType="m")
    assert is_warned(USE_Z=True) and is_warned(DEM=bare) and is_warned(HEIGHT="z($geometry)")
    assert not (is_warned(HEIGHT="5280 ft") or is_warned(HEIGHT=1609, HEIGHT_UNIT=METRES) or is_warned(DEM=declared))
    assert is_warned(pyproj.CRS("EPSG:4269+6360").to_wkt(), IN_METRES, HEIGHT=5280) or Qgis.QGIS_VERSION_INT < 33800


@needs_elevation_tab
@pytest.mark.parametrize(
    ("value", "scale", "offset", "stored", "unit", "metres"),
    [
        (1000, 0.3048, 0, {}, 0, 304.8),
        (1000, 0.3048, 20, {}, 0, 324.8),
        (1000, 0.3048, 0, {}, FEET, 304.8),
        (1000, 0.3048, 0, {}, METRES, 304.8),
        (1000, 0.3048, 0, {"UnitType": "ft"}, 0, 304.8),
        (1000, 0.01, 5, {"UnitType": "cm"}, 0, 15),
        (1000, 1 / 0.3048, 100, {}, 0, 1030.48),
        (1000, 1, 100, {}, FEET, 335.28),
        (1000, 0.1, 0, {}, FEET, 30.48),
        (1000, 0.3048, 7, {"Scale": 0.5, "Offset": 100}, 0, 600 * 0.3048 + 7),
        (40, -1, 0, {"crs": "EPSG:4326+5715"}, 0, -40),
    ],
)
def test_a_dems_elevation_scale_is_applied_once(tmp_path, value, scale, offset, stored, unit, metres):
    """The metres are value × scale + offset, as in QGIS, with a foot of 0.3048 m applied at most once."""
    found, log = heights_taken(DEM=raster(tmp_path, value, scale, offset, **stored), HEIGHT_UNIT=unit)
    assert found == pytest.approx([metres], abs=1e-3) and said(log.notes, SCALE_APPLIED) and not log.warnings


@needs_elevation_tab
def test_a_scale_that_is_switched_off_or_exaggerates_is_warned_of(tmp_path):
    dem = raster(tmp_path, 1000, 2)
    found, log = heights_taken(DEM=dem)
    assert found == pytest.approx([2000]) and said(log.warnings, SCALE_EXAGGERATES)
    dem.elevationProperties().setEnabled(False)
    found, log = heights_taken(DEM=dem)
    assert found == pytest.approx([1000]) and said(log.warnings, SCALE_NOT_APPLIED)


@needs_elevation_tab
def test_the_geoid_and_z_have_an_elevation_scale_too(tmp_path):
    found, _ = heights_taken(HEIGHT=100, HEIGHT_KIND=1, GEOID=raster(tmp_path, 4500, 0.01, 1))
    assert found == pytest.approx([146], abs=1e-3)
    source = with_z([1000, -999])
    tab = source.elevationProperties()
    tab.setClamping(Qgis.AltitudeClamping.Absolute)
    tab.setZScale(0.3048)
    tab.setZOffset(10)
    assert heights_taken(source, USE_Z=True)[0] == pytest.approx([314.8, np.nan], nan_ok=True)


@pytest.mark.parametrize("parameters", [{}, {"HEIGHT": 0, "HEIGHT_KIND": 1}], ids=["DEM", "geoid"])
def test_a_no_data_value_that_is_switched_off_is_a_height(tmp_path, parameters):
    found = raster(tmp_path, 12, NoDataValue=12)
    parameters = {**parameters, "GEOID" if parameters else "DEM": found}
    assert np.isnan(heights_taken(**parameters)[0]).all()
    found.dataProvider().setUseSourceNoDataValue(1, False)
    heights, log = heights_taken(**parameters)
    assert heights == pytest.approx([12], abs=1e-6) and said(log.notes, NO_DATA_OFF)


@pytest.mark.parametrize("unit", [0, FEET])
def test_codes_for_missing_data_are_null(unit):
    codes = [-999, -999.9, -999.99, -999.25, -9999.9, -9999.99, -8888, -99999, 65535, 99999.9, 999999]
    values = [250.0, *map(float, codes), *np.float32(codes).tolist()]
    for source, given in (
        (with_z(values), {"USE_Z": True}),
        (with_field(values), {"HEIGHT": "h"}),
        (with_field([str(value).replace(".", ",") for value in values], "string"), {"HEIGHT": "h"}),
    ):
        found, log = heights_taken(source, HEIGHT_UNIT=unit, **given)
        assert np.flatnonzero(np.isfinite(found)).tolist() == [0]
        assert said(log.warnings, NO_HEIGHT)["count"] == str(len(values) - 1)
    assert said(refusal("factors", INPUT=points(15, 50), HEIGHT=-999, HEIGHT_UNIT=unit), parse_height)


def test_9999_is_a_code_in_metres_and_a_height_in_feet():
    source = with_z([9999, 9950])
    assert np.isnan(heights_taken(source, USE_Z=True)[0][0])
    found, log = heights_taken(source, USE_Z=True, HEIGHT_UNIT=FEET)
    assert found[0] == pytest.approx(9999 * 0.3048) and not log.warnings


@pytest.mark.parametrize(("deepest", "metres"), [(300, np.nan), (-4000, 0)])
def test_minus_999_in_a_dem_is_a_void_unless_the_sea_goes_deeper(tmp_path, deepest, metres):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: np.where(x < 16, -999, deepest + 0 * y))
    assert heights_taken(DEM=dem)[0] == pytest.approx([metres], nan_ok=True, abs=1e-6)


@pytest.mark.parametrize(
    ("values", "message", "facts"),
    [
        ([0, *[12.5] * 30], EXACT_ZEROS, {"count": "1", "total": "31"}),
        ([0, 0, *np.linspace(4, 900, 50)], EXACT_ZEROS, {"count": "2", "total": "52"}),
        ([0, -410, -395], EXACT_ZEROS, {"count": "1", "total": "3"}),
        ([*[0] * 40, 0.3, 412], EXACT_ZEROS, {"count": "40", "total": "42"}),
        ([0, 0], EVERY_Z_IS_ZERO, {}),
        ([-99, 412, 415], code_warning, {"example": "−99"}),
        ([999.9, 412, 415], code_warning, {"example": "999.9"}),
        ([0, 0.4, 1.1, 2.5, 7, 60], None, {}),
        ([999, 985, 1012], None, {}),
    ],
)
def test_placeholders_among_heights_are_warned_of(values, message, facts):
    for source, given in ((with_z(values), {"USE_Z": True}), (with_field(list(map(float, values))), {"HEIGHT": "h"})):
        warnings = heights_taken(source, **given)[1].warnings
        expected = EVERY_VALUE_IS_ZERO if message is EVERY_Z_IS_ZERO and "HEIGHT" in given else message
        assert facts.items() <= said(warnings, expected).groupdict().items() if expected else not warnings


@pytest.mark.parametrize("algorithm", ["factors", "reduce"])
def test_the_zero_of_a_circle_in_a_flat_dxf_is_warned_of(tmp_path, algorithm):
    circle = "CIRCLE 8 0 10 500000 20 5500000 30 0 40 10"
    side = "LWPOLYLINE 8 0 90 2 70 0 10 500000 20 5500000 10 500100 20 5500000"
    (tmp_path / "flat.dxf").write_text(
        "\n".join(f"0 SECTION 2 ENTITIES 0 {side} 0 {circle} 0 ENDSEC 0 EOF ".split(" "))
    )
    drawing = QgsVectorLayer(f"{tmp_path / 'flat.dxf'}|layername=entities|geometrytype=LineString25D", "flat")
    drawing.setCrs(points(0, 0, "EPSG:32633").crs())
    assert run(algorithm, INPUT=drawing)["OUTPUT"].featureCount() == 2
    assert said(logged(algorithm, INPUT=drawing, USE_Z=True)[1].warnings, EVERY_Z_IS_ZERO)
