"""The arcs of a DXF, against the circle's own formulas."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsVectorLayer

from messages import names, said
from projection_lab.core.reduction.stroked_arcs import STROKED, USE_THE_DXF
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.reduction import reduce_log
from support import TEMPORARY, column, crs, layer, logged, open_files, output

X, Y, SIDE = 500_000, 5_500_000, 100
CORNERS = [(X, Y), (X + SIDE, Y), (X + SIDE, Y + SIDE), (X, Y + SIDE)]
#: The arc of the parcel's first side, in degrees. GDAL makes the least one chord, and a negative one bulges inward.
ANGLES = [0, 3, 7, -40, 90, 180]


def outline(angle):
    bulges = [np.tan(np.radians(angle) / 4), 0, 0, 0]
    return " ".join(f"10 {x} 20 {y} 42 {bulge:.17g}" for (x, y), bulge in zip(CORNERS, bulges))


def polyline(angle):
    return f"LWPOLYLINE 5 A1 8 0 90 4 70 1 {outline(angle)}"


def hatch(angle):
    return f"HATCH 5 A2 8 0 10 0 20 0 30 0 2 SOLID 70 1 71 0 91 1 92 3 72 1 73 1 93 4 {outline(angle)} 97 0"


def true_sizes(angle):
    """The perimeter and the area."""
    if not angle:
        return 4 * SIDE, SIDE**2
    turn = np.radians(angle)
    radius = SIDE / 2 / np.sin(turn / 2)
    return 3 * SIDE + radius * turn, SIDE**2 + radius**2 * (turn - np.sin(turn)) / 2


def drawing(folder, entities, kind="LineString", block=""):
    blocks = f"0 SECTION 2 BLOCKS 0 BLOCK 8 0 2 B 70 0 10 0 20 0 0 {block} 0 ENDBLK 0 ENDSEC " if block else ""
    header = "0 SECTION 2 HEADER 9 $ACADVER 1 AC1018 0 ENDSEC "
    text = f"{header}{blocks}0 SECTION 2 ENTITIES {' '.join(f'0 {entity}' for entity in entities)} 0 ENDSEC 0 EOF "
    (folder / "plan.dxf").write_text(text.replace(" ", "\n"))
    found = QgsVectorLayer(f"{folder / 'plan.dxf'}|layername=entities|geometrytype={kind}", "plan")
    found.setCrs(crs("EPSG:32633"))
    return found


def test_a_hatched_parcel_has_its_true_area_and_keeps_its_geometry(tmp_path):
    source = drawing(tmp_path, [entity for angle in ANGLES for entity in (hatch(angle), polyline(angle))], "Polygon")
    before = [feature.geometry().asWkt() for feature in source.getFeatures()]
    results, log = logged("reduce", INPUT=source, HEIGHT=0)
    found, (around, area) = results["OUTPUT"], np.transpose([true_sizes(angle) for angle in ANGLES])
    assert column(found, "len_grid") == pytest.approx(around, rel=1e-8)
    for name, scale in (("area_grid", 1), ("area_ell", 0.9996), ("area_grnd", 0.9996)):
        assert column(found, name) == pytest.approx(area / scale**2, abs=0.002)  # 0.02 ppm of the widest sector
    assert said(log.notes, reduce_log.WITH_ARCS)["count"] == "5" and not log.warnings
    assert [feature.geometry().asWkt() for feature in source.getFeatures()] == before
    assert gdal.GetConfigOption("OGR_ARC_STEPSIZE") is None


def test_circles_arcs_blocks_and_a_selection(tmp_path, project):
    entities = [f"CIRCLE 8 0 10 {X} 20 {Y} 40 10", f"ARC 8 0 10 {X} 20 {Y} 40 50 50 10 51 100", polyline(90)]
    entities.append(f"INSERT 8 0 2 B 10 {X} 20 {Y} 41 3 42 3")
    source = project.addMapLayer(drawing(tmp_path, entities, block="CIRCLE 8 0 10 0 20 0 40 1"))
    lengths = [20 * np.pi, 25 * np.pi, true_sizes(90)[0], 6 * np.pi]
    assert column(output("reduce", INPUT=source), "len_grid") == pytest.approx(lengths, rel=1e-8)
    source.selectByIds([3, 1])
    chosen = output("reduce", INPUT=QgsProcessingFeatureSourceDefinition(source.id(), True))
    assert sorted(column(chosen, "len_grid")) == pytest.approx([6 * np.pi, 25 * np.pi], rel=1e-8)


def test_the_file_is_let_go(tmp_path):
    source = drawing(tmp_path, [polyline(90)])
    output("reduce", INPUT=source)
    before = len(open_files(tmp_path))
    for _ in range(3):
        output("reduce", INPUT=source)
    assert len(open_files(tmp_path)) == before


def test_closed_polylines_and_circles_get_their_true_areas_as_the_log_advises(tmp_path):
    others = [f"CIRCLE 8 0 10 {X} 20 {Y} 40 10", f"ARC 8 0 10 {X} 20 {Y} 40 50 50 10 51 100"]
    source = drawing(tmp_path, [*map(polyline, [*ANGLES, 2.75, -0.1]), *others])
    plain, log = logged("reduce", INPUT=source, SEGMENTS=TEMPORARY)
    assert said(log.notes, reduce_log.CLOSED_LINES)["count"] == "9" and names(log.notes, "CLOSED_LINES")
    assert "area_grid" not in plain["OUTPUT"].fields().names()
    results, log = logged("reduce", INPUT=source, HEIGHT=0, CLOSED_LINES=True, SEGMENTS=TEMPORARY)
    areas = np.array([*(true_sizes(angle)[1] for angle in [*ANGLES, 2.75, -0.1]), 100 * np.pi, np.nan])
    for name, scale in (("area_grid", 1), ("area_ell", 0.9996), ("area_grnd", 0.9996)):
        assert column(results["OUTPUT"], name) == pytest.approx(
            areas / scale**2, abs=1e-4 if scale == 1 else 0.002, nan_ok=True
        )
    assert not log.warnings and results["OUTPUT"].wkbType() == source.wkbType()
    for name in ("OUTPUT", "SEGMENTS"):
        assert column(results[name], "len_grid") == pytest.approx(column(plain[name], "len_grid"), rel=1e-9)


def test_closed_lines_of_any_layer():
    ring = f"({X} {Y}, {X + 10} {Y}, {X + 10} {Y + 10}, {X} {Y + 10}, {X} {Y})"
    bow = f"({X} {Y}, {X + 10} {Y + 10}, {X + 10} {Y}, {X} {Y + 10}, {X} {Y})"
    circle = f"CircularString ({X} {Y}, {X + 20} {Y}, {X} {Y})"
    shapes = [f"MultiCurve ({parts})" for parts in (ring, circle, f"{ring}, {circle}", f"({X} {Y}, {X} {Y + 1})", bow)]
    results, log = logged("reduce", INPUT=layer([*shapes, ""], "EPSG:32633"), CLOSED_LINES=True)
    assert column(results["OUTPUT"], "area_grid")[:4] == pytest.approx([100, 100 * np.pi, np.nan, np.nan], nan_ok=True)
    assert said(log.warnings, reduce_log.AMONG_PARTS)["count"] == "1"
    assert said(log.warnings, reduce_log.INVALID)["count"] == "1"


@pytest.mark.parametrize("angle", [2.75, 7, 90, 180])
def test_a_copy_is_always_warned_of_and_sent_back_to_the_dxf(tmp_path, angle):
    parcel = output("qgis:linestopolygons", INPUT=drawing(tmp_path, [polyline(angle), polyline(0)]))
    assert angle < 4 or said(logged("reduce", INPUT=parcel)[1].warnings, STROKED)["count"] == "1"
    for copy in (parcel, output("native:converttocurves", INPUT=parcel)):
        warnings = logged("reduce", INPUT=copy)[1].warnings
        assert said(warnings, USE_THE_DXF) and names(warnings, "CLOSED_LINES") and tr("Convert") not in warnings


def test_an_ordinary_bend_or_buffer_is_no_stroked_arc():
    bend = layer([f"LineString ({X} {Y}, {X + 100} {Y + 3}, {X + 200} {Y})"], "EPSG:32633")
    for source in (bend, output("native:buffer", INPUT=bend, DISTANCE=10)):
        assert not logged("reduce", INPUT=source)[1].warnings


def test_a_spline_is_warned_of(tmp_path):
    knots, points = "40 0 40 0 40 0 40 1 40 1 40 1", " ".join(f"10 {x} 20 {y}" for x, y in CORNERS[:3])
    source = drawing(tmp_path, [f"SPLINE 100 AcDbEntity 8 0 100 AcDbSpline 70 8 71 2 72 6 73 3 {knots} {points}"])
    assert said(logged("reduce", INPUT=source)[1].warnings, reduce_log.SPLINES)["count"] == "1"
