"""Designs on the ground. The terrain is from formulas, and the true errors are pyproj's on a lattice of their own."""

import re

import numpy as np
import pyproj
import pytest
from osgeo import gdal
from scipy.ndimage import zoom
from scipy.optimize import differential_evolution

from messages import names, said
from projection_lab.core.assessment.tolerance_sentences import (
    RULE_FAILS,
    RULE_HOLDS,
    RULE_HOLDS_IN_PART,
    RULE_LACKS_DATA,
    RULE_NEEDS,
)
from projection_lab.core.design.designer import NO_FAMILY
from projection_lab.core.design.families.family import FAMILIES
from projection_lab.core.design.tilt import tilt_warning
from projection_lab.core.gis.crs.names import name_warning
from projection_lab.core.gis.territory import town_reader
from projection_lab.core.gis.territory.weights import Weights
from projection_lab.core.numbers import parse_positive
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.design.territory_algorithm import NEEDS_TOWNS, ONE_HEIGHT
from support import box, column, combined, layer, logged, output, points, refusal
from tools.peer import Peer
from tools.session import run
from tools.terrain import ETOPO5, hills, write_dem

CONIC, TRANSVERSE, OPTIMAL, HOTINE, STANDARD = 1, 3, 6, 7, 8
MINIMAX, SQUARES, SHARE = range(3)
GNSS = {"HEIGHT_KIND": 2}
SIDES = 14.5, 49.6, 15.5, 50.4
AROUND = {"bounds": (14, 49, 16, 51), "size": (480, 480)}
GEOD, RADIUS = pyproj.Geod(ellps="WGS84"), 6_381_800


def rough(lon, lat):
    return hills(lon, lat, 0.37) / 2 + 600 * (lon - 14) + 300 * (lat - 49)


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("dem") / "rough.tif", rough, **{**AROUND, "size": (2000, 2000)})


def designed(source=None, family=STANDARD, criterion=SQUARES, **parameters):
    given = {"OUTPUT": None, **GNSS, **parameters}
    return run("design", INPUT=source or box(*SIDES), FAMILY=family, CRITERION=criterion, **given)


def lattice(sides=SIDES, count=220):
    """The longitudes and latitudes of the cells' centres, in a box that is divided `count` times each way."""
    shares = (np.arange(count) + 0.5) / count
    return [
        coordinates.ravel()
        for coordinates in np.meshgrid(*(sides[n] + shares * (sides[n + 2] - sides[n]) for n in (0, 1)))
    ]


def true_errors(definition, lon, lat, heights):
    """The signed errors on the ground by pyproj, for a conformal CRS with a standard method."""
    return pyproj.Proj(definition).get_factors(lon, lat).parallel_scale * RADIUS / (RADIUS + heights) - 1


def parameters(results):
    return {parameter.name: parameter.value for parameter in pyproj.CRS(results["CRS"]).coordinate_operation.params}


def stated(expected):
    return pytest.approx(expected, rel=0.03, abs=0.3e-6)


@pytest.mark.parametrize("criterion", [MINIMAX, SQUARES, SHARE])
@pytest.mark.parametrize(
    "family",
    [pytest.param(family.number, marks=() if family.number == STANDARD else pytest.mark.slow) for family in FAMILIES],
)
def test_what_a_design_states_is_what_the_ground_shows(dem, family, criterion):
    results = designed(family=family, criterion=criterion, DEM=dem)
    nodes, cells = (np.meshgrid(*(np.linspace(SIDES[n], SIDES[n + 2], count) for n in (0, 1))) for count in (61, 901))
    measured, ground = (
        Peer(results["CRS"]).measure(*(coordinates.ravel() for coordinates in nodes)),
        RADIUS / (RADIUS + rough(*cells)),
    )
    least, greatest = (
        zoom(measured[field].reshape(61, 61), 901 / 61, order=1) * ground - 1 for field in ("scale_min", "scale_max")
    )
    errors, weights = np.maximum(-least, greatest), np.cos(np.radians(cells[1]))
    assert results["MAX_ERROR"] == stated(errors.max())
    assert results["RMS_ERROR"] == stated(np.sqrt(np.average(errors**2, weights=weights)))
    assert results["SHARE"] == pytest.approx(np.average(errors <= 20e-6, weights=weights), abs=0.01)
    assert results["MEAN_ERROR"] == stated(np.average(least + greatest, weights=weights) / 2)


@pytest.mark.parametrize("criterion", [MINIMAX, SQUARES, SHARE])
@pytest.mark.slow
def test_hotine_is_as_good_as_differential_evolution_finds(dem, criterion):
    lon, lat = lattice(count=45)
    results, heights = designed(points(lon, lat), HOTINE, criterion, DEM=dem), rough(lon, lat)

    def cost(errors):
        return (np.abs(errors).max(), np.sqrt(np.mean(errors**2)), np.mean(np.abs(errors) > 20e-6))[criterion]

    def tried(x):
        scale = 1 + x[3] * 1e-6
        return cost(
            true_errors(
                f"+proj=omerc +lonc={x[0]} +lat_0={x[1]} +alpha={x[2]} +k={scale} +ellps=WGS84", lon, lat, heights
            )
        )

    best = differential_evolution(tried, [(13, 17), (49, 51), (-89, 89), (0, 400)], seed=1, popsize=8, polish=False).fun
    assert cost(true_errors(results["CRS"], lon, lat, heights)) <= (best + 0.01 if criterion == SHARE else 1.02 * best)


@pytest.mark.parametrize("family", [CONIC, STANDARD, OPTIMAL])
@pytest.mark.parametrize("kind", [1, 2])
def test_a_plateau_gives_what_its_height_gives(tmp_path, family, kind):
    plateau = write_dem(tmp_path / "flat.tif", lambda x, y: 1200 + 0 * x * y, **AROUND)
    on_dem, at_height = (
        designed(family=family, HEIGHT_KIND=kind, **source) for source in ({"DEM": plateau}, {"HEIGHT": 1200})
    )
    assert on_dem["RMS_ERROR"] == pytest.approx(at_height["RMS_ERROR"], rel=0.002)
    assert on_dem["CRS"] == at_height["CRS"] or (family, kind) == (OPTIMAL, 1)  # its terms follow the geoid's samples


@pytest.mark.parametrize("criterion", [MINIMAX, SQUARES])
@pytest.mark.parametrize(
    ("family", "uphill", "slope"), [(TRANSVERSE, 90, 0.02), (CONIC, 180, 0.01), (HOTINE, 57, 0.05)]
)
def test_on_a_plane_the_axis_moves_downhill_and_the_tilt_vanishes(tmp_path, family, uphill, slope, criterion):
    def plane(lon, lat):
        lon, lat = np.broadcast_arrays(lon, lat)
        azimuth, _, distance = GEOD.inv(15 + 0 * lon, 50 + 0 * lat, lon, lat)
        return 2000 + slope * distance * np.cos(np.radians(azimuth - uphill))

    site, tilted = (
        box(14.93, 49.955, 15.07, 50.045),
        write_dem(tmp_path / "plane.tif", plane, bounds=(14.8, 49.8, 15.2, 50.2)),
    )
    results = designed(site, family, criterion, DEM=tilted)
    along = np.linspace(0, 5e5, 2001)
    lon, lat, _ = GEOD.fwd(15 + 0 * along, 50 + 0 * along, uphill + 180 + 0 * along, along)
    axis = along[pyproj.Proj(results["CRS"]).get_factors(lon, lat).parallel_scale.argmin()]
    assert axis == pytest.approx(slope * RADIUS, rel=0.03)
    of_tilt = slope * 10_000 / np.sqrt(12) / RADIUS
    assert results["RMS_ERROR"] < 0.3e-6 + 0.02 * of_tilt  # the first is what rounding may cost


def test_the_maximum_error_is_found_on_a_narrow_summit(tmp_path):
    def peak(lon, lat):
        return 300 + 1500 * np.exp(-((lon - 15.1005) ** 2 + (lat - 50.1005) ** 2) / 0.002**2)

    results = designed(DEM=write_dem(tmp_path / "peak.tif", peak, **{**AROUND, "size": (2000, 2000)}))
    assert results["MAX_ERROR"] == stated(-true_errors(results["CRS"], 15.1005, 50.1005, 1800))


def test_an_overview_that_levels_the_land_is_not_used(tmp_path):
    def ridges(lon, lat):
        return 800 + 400 * np.sin(2 * np.pi * lon / 0.00313) + 0 * lat

    path = write_dem(tmp_path / "ridges.tif", ridges, bounds=SIDES, size=(8000, 4000), options=["TILED=YES"])
    gdal.Open(path, gdal.GA_Update).BuildOverviews("AVERAGE", [2, 4, 8, 16])
    results, (lon, lat) = designed(DEM=path), np.random.default_rng(0).uniform(SIDES[:2], SIDES[2:], (50_000, 2)).T
    assert results["RMS_ERROR"] == stated(
        np.sqrt(np.mean(true_errors(results["CRS"], lon, lat, ridges(lon, lat)) ** 2))
    )


@pytest.mark.parametrize("criterion", [MINIMAX, SQUARES])
def test_the_optimal_family_does_not_chase_a_hill(tmp_path, criterion):
    def hill(lon, lat):
        return 300 + 600 * np.exp(-((lon - 15.46) ** 2 + (lat - 50.1) ** 2) / 0.02**2)

    on_hill = designed(family=OPTIMAL, criterion=criterion, DEM=write_dem(tmp_path / "hill.tif", hill, **AROUND))
    line = np.linspace(49.8, 50.4, 61)
    scales = Peer(on_hill["CRS"]).measure(15.46 + 0 * line, line)["scale_par"]
    assert np.abs(scales - np.polyval(np.polyfit(line - 50, scales, 2), line - 50)).max() < 2e-6  # the hill is 94 ppm


def test_one_height_is_said_to_leave_out_the_terrain(dem):
    logs = [
        logged("design", INPUT=box(*SIDES), FAMILY=CONIC, **source)[1].notes for source in ({"HEIGHT": 5}, {"DEM": dem})
    ]
    assert [bool(said(log, ONE_HEIGHT)) for log in logs] == [True, False]


@pytest.mark.parametrize("family", [CONIC, TRANSVERSE, HOTINE])
def test_the_numbers_are_round_as_ngs_has_them(dem, family):
    values = parameters(designed(family=family, DEM=dem, UNITS=2))
    units = {"Latitude": 1 / 60, "Longitude": 1 / 60, "Azimuth": 1, "Angle": 1, "Scale": 1e-6, "False": 1000}
    units.update(Easting=1000, Northing=1000)
    multiples = [value / units[name.split()[0]] for name, value in values.items() if "Territory" not in name]
    assert len(multiples) >= 5 and multiples == pytest.approx(np.round(multiples), abs=1e-6, rel=0)


def test_the_best_standard_method_is_the_best_of_three(dem):
    errors = [designed(family=family, DEM=dem)["RMS_ERROR"] for family in (CONIC, TRANSVERSE, HOTINE, STANDARD)]
    assert errors[3] in errors[:3] and errors[3] <= 1.004 * min(errors[:3])


SHAPES = {
    "points": ["Point (14.6 49.7)", "MultiPoint (15.4 50.3, 15.0 50.0)", "Point (15.3 49.7)"],
    "lines": [
        "LineString (14.6 49.7, 14.7 49.8)",
        "LineString (15.4 50.3, 15.0 50.0)",
        "LineString (15.3 49.7, 15.3 49.9)",
    ],
    "polygons": [
        "Polygon ((14.6 49.7, 14.60001 49.7, 14.60001 49.70001, 14.6 49.70001, 14.6 49.7))",
        "Polygon ((15 50, 15.4 50, 15.4 50.3, 15 50.3, 15 50))",
        "Polygon ((15.2 49.7, 15.3 49.7, 15.3 49.9, 15.2 49.9, 15.2 49.7))",
    ],
}
_STEPS = (np.arange(4000) + 0.5) / 4000
SAMPLES = {
    "points": [([14.6], [49.7]), ([15.4, 15], [50.3, 50])],
    "lines": [(14.6 + 0.1 * _STEPS, 49.7 + 0.1 * _STEPS), (15 + 0.4 * _STEPS, 50 + 0.3 * _STEPS)],
    "polygons": [([14.6], [49.7]), lattice((15, 50, 15.4, 50.3))],
}


@pytest.mark.parametrize("kind", SHAPES)
def test_a_weight_is_spread_evenly_over_its_feature(dem, kind):
    wkts = [piece.replace("Point (", "MultiPoint (").replace("MultiMulti", "Multi") for piece in SHAPES[kind]]
    source = layer(wkts, fields="people:string", rows=[["3000"], ["1 000"], [None]])
    given = {"CANDIDATES": "EPSG:32633", "DESIGNS": False, "WEIGHT_FIELD": "people", "TOLERANCE": 580, **GNSS}
    results, log = logged("compare", INPUT=source, DEM=dem, **given)
    (row,), errors = (
        results["OUTPUT"].getFeatures(),
        [true_errors("EPSG:32633", *sample, rough(*sample)) for sample in map(np.array, SAMPLES[kind])],
    )

    def mean(function):
        return np.average([np.mean(function(signed)) for signed in errors], weights=[3, 1])

    assert (row["rms_error"], row["mean_error"]) == pytest.approx(
        (np.sqrt(mean(np.square)), mean(np.array)), abs=0.3e-6
    )
    assert row["share"] == pytest.approx(mean(lambda each: np.abs(each) <= 580e-6), abs=0.005)
    assert said(log.warnings, Weights.warning.fget).groupdict() == {"field": "people", "count": "1"}


@pytest.fixture
def towns():
    lon, lat, rank = np.random.default_rng(3).uniform((*SIDES[:2], 0), (*SIDES[2:], 3), (80, 3)).T
    return points(lon, lat, fields="people:double", rows=[[round(100 * 10**power)] for power in rank.tolist()])


def test_towns_are_judged_by_ngss_rule_and_not_fitted_to(dem, towns):
    given = {"INPUT": box(*SIDES), "FAMILY": STANDARD, "DEM": dem, "CRITERION": SQUARES, "TOLERANCE": 15, **GNSS}
    results, log = logged("design", PLACES=towns, PLACES_WEIGHT="people", **given)
    assert results["CRS"] == run("design", **given)["CRS"]
    lon, lat = np.array([tuple(feature.geometry().asPoint()) for feature in towns.getFeatures()]).T
    errors, people = np.abs(true_errors(results["CRS"], lon, lat, rough(lon, lat))), column(towns, "people")
    assert results["SHARE_TOWN"] == np.mean(errors <= 15e-6)
    assert results["SHARE_POP"] == pytest.approx(np.average(errors <= 15e-6, weights=people))
    land = np.abs(true_errors(results["CRS"], *lattice(), rough(*lattice())))
    needed = [
        np.sort(errors)[np.searchsorted(np.cumsum(weights[np.argsort(errors)]), share * weights.sum())]
        for weights, share in ((people, 0.9), (0 * people + 1, 0.75))
    ]
    least = float(said(log.notes, RULE_NEEDS)["tolerance"].lstrip("±").split()[0])
    assert said(log.notes, RULE_FAILS) and least == pytest.approx(1e6 * max(*needed, np.median(land)), abs=0.3)
    again = logged("design", PLACES=towns, PLACES_WEIGHT="people", **{**given, "TOLERANCE": least})[1]
    assert tr(RULE_HOLDS) in again.notes


def test_each_criterion_wins_at_its_own_measure(dem, towns):
    designs = [
        designed(towns, criterion=criterion, DEM=dem, WEIGHT_FIELD="people", TOLERANCE=10) for criterion in range(3)
    ]
    merits = [[results["MAX_ERROR"], results["RMS_ERROR"], -results["SHARE"]] for results in designs]
    assert np.argmin(merits, axis=0).tolist() == [0, 1, 2]
    shares = column(output("compare", INPUT=towns, DEM=dem, CRITERION=SHARE, CANDIDATES="EPSG:32633"), "share")
    assert len(shares) == 10 and (np.diff(shares) <= 0).all()


def test_a_railway_has_heights_that_run_straight_between_its_vertices():
    vertices = np.array([(14.5, 50.1, 200), (14.9, 49.9, 620), (15.0, 49.9, 300), (15.9, 49.5, 480)])
    results = designed(
        layer([f"LineStringZ ({', '.join(' '.join(map(str, vertex)) for vertex in vertices)})"]), USE_Z=True
    )
    chainage = np.append(0, np.cumsum(GEOD.line_lengths(*vertices.T[:2])))
    errors = true_errors(
        results["CRS"],
        *(np.interp(np.linspace(0, chainage[-1], 9999), chainage, coordinates) for coordinates in vertices.T),
    )
    assert (results["MAX_ERROR"], results["RMS_ERROR"]) == stated((np.abs(errors).max(), np.sqrt(np.mean(errors**2))))


def test_a_polygon_whose_z_is_a_plane_keeps_it_inside():
    def plane(lon, lat):
        return 500 + 900 * (lon - 15) - 400 * (lat - 50)

    corners = [(14.5, 49.6), (15.5, 49.6), (15.5, 50.4), (14.5, 50.4), (14.5, 49.6)]
    results = designed(layer([f"PolygonZ (({', '.join(f'{x} {y} {plane(x, y)}' for x, y in corners)}))"]), USE_Z=True)
    lon, lat = lattice()
    assert results["RMS_ERROR"] == stated(
        np.sqrt(np.mean((combined(results["CRS"], lon, lat, plane(lon, lat)) - 1) ** 2))
    )


@pytest.mark.parametrize(
    ("rows", "given", "reason"),
    [
        ([[1], [-2]], {"WEIGHT_FIELD": "w"}, Weights.add),
        ([[0], [None]], {"WEIGHT_FIELD": "w"}, Weights.relative),
        ([[1], [2]], {"WEIGHT_FIELD": "people"}, Weights.__init__),
        ([[1], [2]], {"PLACES_WEIGHT": "w"}, NEEDS_TOWNS),
        ([[1], [2]], {"TOLERANCE": 0}, parse_positive),
    ],
)
def test_bad_weights_and_tolerances_are_refused(rows, given, reason):
    message = refusal("design", INPUT=points([14, 15], [50, 51], fields="w:double", rows=rows), **given)
    assert said(message, reason) and names(message, *given)


def test_the_whole_globe_is_refused_in_words_on_terrain_too():
    assert said(refusal("design", INPUT=box(-180, -90, 180, 90), FAMILY=STANDARD, DEM=str(ETOPO5)), NO_FAMILY)


def test_a_comma_in_a_population_marks_thousands():
    towns = points([15, 19], [50, 50], fields="w:string", rows=[["1,700,000"], ["300,000"]])
    results, log = logged(
        "compare", INPUT=towns, WEIGHT_FIELD="w", CANDIDATES="EPSG:3395 32633", DESIGNS=False, TOLERANCE=450
    )
    assert column(results["OUTPUT"], "share")[0] == pytest.approx(0.85)
    assert said(log.warnings, Weights.warning.fget)["example"] in ("1,700,000", "300,000")


def test_ngss_rule_is_not_said_to_hold_where_no_area_was_judged(dem, towns):
    log = logged("design", INPUT=towns, PLACES=towns, PLACES_WEIGHT="people", DEM=dem, FAMILY=1, TOLERANCE=500)[1]
    assert said(log.notes, RULE_HOLDS_IN_PART) and said(log.notes, RULE_LACKS_DATA)


def test_beside_a_railway_a_town_has_its_own_z():
    given = {"INPUT": layer(["LineStringZ (15 50 300, 15.2 50 320)"]), "USE_Z": True, "FAMILY": STANDARD}
    results, log = logged("design", PLACES=layer(["PointZ (15.1 50 900)", "PointZ (15.1 50 310)"]), **given)
    assert results["SHARE_TOWN"] == 0.5 and not re.search(r"\bZ: \d", log.warnings)
    warnings = logged("design", PLACES=points(15.1, 50), **given)[1].warnings
    assert "Z: 1." in said(warnings, town_reader)[0]
    results, log = logged("design", PLACES=points([], []), **given)
    assert results["SHARE_TOWN"] is None and not said(log.warnings, town_reader).groupdict()  # the one with no count


def test_a_steep_slope_is_warned_of_and_a_tie_goes_to_the_simpler_method(tmp_path):
    for slope, is_steep in ((0.1, True), (0.005, False)):
        rising = write_dem(
            tmp_path / f"{slope}.tif",
            lambda x, y, s=slope: 900 + s * 71_696 * (x - 15) + 0 * y,
            bounds=(14.9, 49.9, 15.1, 50.1),
        )
        _, log = logged(
            "design", INPUT=box(14.98, 49.99, 15.02, 50.01), DEM=rising, FAMILY=STANDARD, NAME="Київ 1", **GNSS
        )
        steep = said(log.warnings, tilt_warning)
        assert (steep and steep["rate"]) == (f"{1e9 * slope / RADIUS:.0f}" if is_steep else None)
        assert said(log.warnings, name_warning)["stored"] == "Kyiv 1"
    assert "Transverse Mercator" in designed(box(14.9, 49, 15.1, 51))["CRS"]
