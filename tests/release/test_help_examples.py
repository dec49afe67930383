"""The examples and figures in the help are read from the help itself, run, and compared with independent values."""

import math
import re
import shlex

import numpy as np
import pyproj
import pytest
from geographiclib.geodesic import Geodesic
from qgis.core import QgsApplication, QgsVectorLayer
from qgis.PyQt.QtWidgets import QWidget

from messages import said
from projection_lab.ui.algorithms.outputs.cut_layer import TOLERANCE_TAKEN
from projection_lab.ui.dock.sections.drawing import DrawingSection
from projection_lab.ui.picture.settings import Settings
from support import TEMPORARY, WORLD, box, cases, column, layer, logged, output, points, prague, refusal, vertices
from tools import ROOT, reference
from tools.peer import Peer
from tools.session import countries, run

pytestmark = pytest.mark.english

NUMBER = r"([−+]?\d+(?:\.\d+)?)"
#: The algorithm, and the words of its help with # for each figure.
CLAIMS = {
    "smahel lengths": ("smahel", "At # km from the centre, lengths grow by about # m/km."),
    "smahel scale": ("smahel", "A scale factor a little under # shares that error"),
    "smahel angles": ("smahel", "off by up to #″ with the centre at latitude #°, and #″ with it on the equator"),
    "nadenik": (
        "nadenik",
        "At # km from a centre at latitude #°, the first variant changes angles by up to #″, a fifth of Šmahel's. "
        "The second gives that up for a third less distortion of lengths.",
    ),
    "hampl": (
        "gausskruger",
        "With three terms, angles at the edge of a #° zone change by up to #″, of a #° zone by #″, "
        "and of a #° zone by #°.",
    ),
    "krovak tangent": ("krovak", "With a scale of # the cone touches on one line, and lengths grow by up to # cm/km."),
    "krovak secant": ("krovak", "With # it cuts on two lines, and the error is from # to # cm/km."),
    "krovak code": ("krovak", "With the defaults the output is in EPSG:# itself"),
    "krovak datum": ("krovak", "(empty: EPSG:#)"),
    "seam": ("reproject", "Parts that were split at #° are joined"),
    "end": ("reproject", "ends where its scale passes #, as Mercator's does at #°"),
    "usual tolerance": ("reproject", "Empty is #/#,# of the result's diagonal."),
    "true": ("factors", "# means true."),
    "exaggeration": ("tissot", "an exaggeration of # or so multiplies each axis's departure from #, and leaves the"),
    "units": ("equideformates", "%, m/km, cm/km and ppm count the departure from #, so a scale of # is # cm/km."),
    **{f"{name} tolerance": (name, "# ppm is # cm/km, or # ft in a mile.") for name in ("design", "compare")},
    "reach": ("transfer", "made for # km around the central point"),
    "sphere": ("transfer", "An inverse flattening of # is a sphere."),
}
#: Tips whose every example is typed in below, names, and the advice on heights, which has tests of its own.
NOT_FIGURES = r"usual way: .*?\.( |$)|Such as .*?\. Empty|WGS 84|paper of 1947|^.*(height|geoid).*$"
KRASOVSKY = "+ellps=krass"


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"projlab:{name}")


def help_of(name):
    parameters = algorithm(name).parameterDefinitions()
    labels = (parameter.description() for parameter in parameters if parameter.type() == "crs")
    return "\n".join([algorithm(name).shortHelpString(), *(parameter.help() for parameter in parameters), *labels])


def pattern(words):
    return NUMBER.join(map(re.escape, words.split("#")))


def figures_in(text, words):
    """The figures of a claim as they are printed, since that tells their precision."""
    found = re.search(pattern(words), text)
    assert found, f"the text no longer says: {words}"
    return [figure.replace("−", "-") for figure in found.groups()]


def figures(claim):
    name, words = CLAIMS[claim]
    return figures_in(help_of(name), words)


def rounds_to(value, printed):
    return round(float(value), len(printed.partition(".")[2])) == float(printed)


def examples(text, lead):
    return re.split(r", | or ", re.search(rf"{lead} (.*?)(?:\.(?: |$)|$)", text, re.MULTILINE)[1])


def test_no_figure_in_the_help_is_left_untested():
    for name in (offered.name() for offered in reference.algorithms()):
        text = re.sub(NOT_FIGURES, "", help_of(name), flags=re.MULTILINE)
        for words in (words for owner, words in CLAIMS.values() if owner == name):
            text = re.sub(pattern(words), "", text)
        assert not re.findall(r".{0,40}\d.{0,40}", text), f"add this figure of {name} to CLAIMS, with a test"


class Perspective(Peer):
    """Šmahel's projection, or a variant of Nádeník's, from their papers' formulas on PROJ's topocentric axes."""

    def __init__(self, lat, variant=None):
        super().__init__(f"+proj=tmerc {KRASOVSKY}")
        steps = f"+step +proj=cart {KRASOVSKY} +step +proj=topocentric +lon_0=15 +lat_0={lat} {KRASOVSKY}"
        self._local, self._variant = pyproj.Transformer.from_pipeline(f"+proj=pipeline {steps}"), variant
        geod = self.crs.get_geod()
        w = math.sqrt(1 - geod.es * math.sin(math.radians(lat)) ** 2)
        self._radii = geod.a * (1 - geod.es) / w**3, geod.a / w

    def place(self, lon, lat):
        (m, n), (east, north, up) = self._radii, self._local.transform(lon, lat, 0 * lon)
        eye = 2 * math.sqrt(m * n)
        if self._variant is not None:
            section = (east**2 + north**2) / (north**2 / m + east**2 / n)
            c = -self._variant * (3 * n * n + 2 * n * m + 3 * m * m) / (48 * n * n * m * m)
            eye = 2 * section / (1 + 2 * c * section**2)
        return eye / (eye + up) * np.array([east, north])


class ThreeTerms(Peer):
    """The series of the textbooks, on GeographicLib's meridian arc."""

    def __init__(self):
        super().__init__(f"+proj=tmerc {KRASOVSKY}")

    def place(self, lon, lat):
        geod, phi = self.crs.get_geod(), np.radians(lat)
        arc = np.sign(lat) * [Geodesic(geod.a, geod.f).Inverse(0, 0, latitude, 0)["s12"] for latitude in lat]
        n = geod.a / np.sqrt(1 - geod.es * np.sin(phi) ** 2)
        w, t2, h2 = np.radians(lon) * np.cos(phi), np.tan(phi) ** 2, geod.es / (1 - geod.es) * np.cos(phi) ** 2
        x = w + w**3 / 6 * (1 - t2 + h2) + w**5 / 120 * (5 - 18 * t2 + t2**2 + 14 * h2 - 58 * h2 * t2)
        y = w**2 / 2 + w**4 / 24 * (5 - t2 + 9 * h2 + 4 * h2**2)
        y += w**6 / 720 * (61 - 58 * t2 + t2**2 + 270 * h2 - 330 * h2 * t2)
        return np.array([n * x, arc + n * np.tan(phi) * y])


def measured(name, lon, lat, on="EPSG:4178", **parameters):
    found = output("factors", INPUT=output(name, INPUT=points(lon, lat, on), **parameters))
    return {field: column(found, field) for field in ("scale_mer", "scale_par", "scale_max", "scale_area", "omega")}


def worst_on_ring(km, lat_0, variant=None):
    """Seconds of arc and m/km, in a row for the plugin and one for the peer."""
    peer, one = Perspective(lat_0, variant), np.ones(72)
    lon, lat, _ = peer.crs.get_geod().fwd(15 * one, float(lat_0) * one, np.arange(72) * 5, 1000 * float(km) * one)
    name, choice = ("smahel", {}) if variant is None else ("nadenik", {"VARIANT": variant})
    both = measured(name, lon, lat, LAT_0=lat_0, LON_0=15, **choice), peer.measure(lon, lat)
    return np.array([(3600 * measures["omega"].max(), 1000 * (measures["scale_max"].max() - 1)) for measures in both])


def test_smahel():
    (km, growth), (middle, lat, equator) = figures("smahel lengths"), figures("smahel angles")
    for centre, angle in ((float(lat), middle), (0, equator)):
        for seconds, per_km in worst_on_ring(km, centre):
            assert rounds_to(seconds, angle) and per_km == pytest.approx(float(growth), rel=0.02)
    assert rounds_to(max(row[8] for row in cases("papers")["smahel_table_2"]["rows"]), middle)


def test_a_smaller_scale_shares_smahels_error():
    (km, growth), (one,) = figures("smahel lengths"), figures("smahel scale")
    half, edge = float(growth) / 2000, Geodesic.WGS84.Direct(50, 15, 0, 1000 * float(km))["lat2"]
    found = measured("smahel", [15, 15], [50, edge], LAT_0=50, LON_0=15, SCALE=float(one) - half)
    assert found["scale_max"] - 1 == pytest.approx([-half, half], rel=0.05)


def test_nadenik():
    km, lat, angle = figures("nadenik")
    for smahel, first, second in zip(*(worst_on_ring(km, float(lat), variant) for variant in (None, 0, 1))):
        assert rounds_to(first[0], angle) and round(smahel[0] / first[0]) == 5
        assert 1 - second[1] / first[1] == pytest.approx(1 / 3, abs=0.005) and second[0] > smahel[0]


@pytest.mark.parametrize(("number", "per_degree"), [(0, 3600), (1, 3600), (2, 1)])
def test_hampl(number, per_degree):
    width, angle = figures("hampl")[2 * number : 2 * number + 2]
    lon, lat = np.full(9, float(width) / 2), np.arange(0.0, 90, 10)
    for measures in (measured("gausskruger", lon, lat, LON_0=0, TERMS=3), ThreeTerms().measure(lon, lat, 5000)):
        assert rounds_to(measures["omega"].max() * per_degree, angle)


@pytest.mark.parametrize("claim", ["krovak tangent", "krovak secant"])
def test_krovak_over_czechoslovakia(claim):
    scale, *least, greatest = figures(claim)
    lon, lat = vertices(countries("CZE", "SVK"))
    peer = Peer(f"+proj=krovak +lat_0=49.5 +lon_0={24 + 50 / 60} +k={scale} +ellps=bessel")
    for measures in (measured("krovak", lon, lat, "EPSG:4156", SCALE=scale), peer.measure(lon, lat)):
        errors = 1e5 * (measures["scale_max"] - 1)
        assert rounds_to(errors.min(), least[0] if least else "0") and rounds_to(errors.max(), greatest)


def test_the_codes_that_krovak_names():
    (code,), (datum,) = figures("krovak code"), figures("krovak datum")
    source, options = points(14.42, 50.08, f"EPSG:{datum}"), algorithm("krovak").parameterDefinition("AXES").options()
    named = [({"AXES": number}, *figures_in(option, "(as EPSG:#)")) for number, option in enumerate(options)]
    for parameters, named_code in [({}, code), *named]:
        found, peer = output("krovak", INPUT=source, **parameters), Peer(f"EPSG:{named_code}")
        assert (found.crs().authid(), peer.crs.geodetic_crs.to_epsg()) == (f"EPSG:{named_code}", int(datum))
        assert vertices(found).ravel() == pytest.approx(peer.place(14.42, 50.08), abs=1e-4)


@pytest.mark.parametrize(("kind", "kept"), [(0, ("scale_mer", 1)), (1, ("omega", 0)), (2, ("scale_area", 1))])
def test_what_a_cone_keeps_and_how_it_is_balanced(kind, kept):
    assert "lengths along the meridians, angles, or areas" in help_of("conic")
    assert "error on them equal and opposite to the error in the middle" in help_of("conic")
    lon, lat = np.full(201, 15.0), np.linspace(45, 55, 201)
    found = Peer(run("conic", INPUT=points(lon, lat), KIND=kind)["CRS"]).measure(lon, lat)
    errors = found["scale_par"] - 1
    assert found[kept[0]] == pytest.approx(kept[1], abs=1e-7)
    assert errors[[0, -1]] == pytest.approx(-errors.min(), rel=1e-4)


def test_the_scale_that_means_true():
    found = output("factors", INPUT=points(0, 0), CRS="EPSG:3395")  # Mercator's is true on the equator
    assert column(found, "scale_area") == pytest.approx(float(*figures("true")), abs=1e-9)


def dock_tip(name):
    section = DrawingSection()
    return section.findChild(QWidget, name).toolTip()


def test_exaggeration():
    (factor, one), tip = figures("exaggeration"), dock_tip("exaggeration")
    dock_one, true = figures_in(tip, "departure from #. A factor of # draws the true ellipses.")
    for times, origin in ((factor, one), (true, dock_one)):
        found = run("tissot", CRS="EPSG:5514", SPACING=2, RADIUS=1000, EXAGGERATION=times, AXES=TEMPORARY)
        axes = found["AXES"]
        scales = Peer("EPSG:5514").measure(column(axes, "lon"), column(axes, "lat"))["scale_max"]
        drawn = [feature.geometry().length() / 2000 for feature in axes.getFeatures()]
        assert drawn == pytest.approx(1 + float(times) * (scales - float(origin)), abs=1e-9 * float(times))
        assert len(drawn) and column(axes, "scale") == pytest.approx(scales, abs=1e-9)


@pytest.mark.parametrize(("unit", "size"), [("%", 1e-2), ("m/km", 1e-3), ("cm/km", 1e-5), ("ppm", 1e-6), ("", 0)])
def test_the_units_of_levels(unit, size):
    one, scale, in_cm = map(float, figures("units"))
    assert scale == pytest.approx(one + in_cm / 100_000, abs=1e-15)
    units = algorithm("equideformates").parameterDefinition("UNIT").options()
    level = f"{in_cm * 1e-5 / size:g}".replace("-", "−") if unit else scale
    strip = "15,18,49,50 [EPSG:4326]"
    found = output(
        "equideformates", CRS="EPSG:32633", EXTENT=strip, UNIT=units.index(unit or "Automatic"), LEVELS=level
    )
    peer = Peer("EPSG:32633")
    assert column(found, "level").tolist() == [scale]
    assert peer.measure(*peer.locate(*vertices(found)))["scale_par"] == pytest.approx(scale, abs=1e-6)


def test_what_separates_levels():
    tips = algorithm("equideformates").parameterDefinition("LEVELS").help(), dock_tip("levels")
    assert all("separated by semicolons or spaces. they override the interval." in tip.lower() for tip in tips)
    found = output("equideformates", CRS="EPSG:5514", UNIT=4, LEVELS="-5;0 5", INTERVAL=1)
    assert set(column(found, "level")) == {0.99995, 1, 1.00005}
    assert Settings(levels="-5;0 5").options().levels == (-5, 0, 5)


def test_the_reach_of_elznics_approximations():
    (km,) = figures("reach")
    for share, is_warned in ((0.98, False), (1.02, True)):
        there = Geodesic.WGS84.Direct(50, 15, 40, share * 1000 * float(km))
        _, log = logged("transfer", INPUT=points(there["lon2"], there["lat2"]), LAT_0=50, LON_0=15, METHOD=1)
        assert (f"made for {km} km" in log.warnings) == is_warned


def test_the_inverse_flattenings():
    given = {"INPUT": points(18, 52), "LAT_0": 50, "LON_0": 15, "SEMI_MAJOR": 6_378_388}
    message = refusal("transfer", **given, INV_FLATTENING=2)
    polar = Geodesic.WGS84.Inverse(50, 15, 52, 18)
    for inverse in {*figures("sphere"), *figures_in(message, "at least #, such as #, or # for a sphere")}:
        end = Geodesic(6_378_388, float(inverse) and 1 / float(inverse)).Direct(50, 15, polar["azi1"], polar["s12"])
        found = vertices(output("transfer", **given, INV_FLATTENING=inverse)).ravel()
        assert found == pytest.approx([end["lon2"], end["lat2"]], abs=1e-9)


def is_centred(lon, lat, **typed):
    found = output("smahel", INPUT=points(lon, lat), **{"LON_0": lon, "LAT_0": lat, **typed})
    return np.abs(vertices(found)).max() < 1e-4


def test_the_angles_in_tips():
    tips = {parameter.help() for offered in reference.algorithms() for parameter in offered.parameterDefinitions()}
    typed = {example for tip in tips if "usual way:" in tip for example in examples(tip, "usual way:")}
    assert len(typed) == 4 and [example for example in typed if not is_centred(15, 49.5, LAT_0=example)] == []


def test_the_angles_in_a_refusal():
    typed = examples(refusal("smahel", INPUT=prague(), LAT_0="north"), "such as")
    meant = {"49.5": 49.5, "49°30′": 49.5, "49 30 12.5": 49.5 + 12.5 / 3600}
    assert typed == list(meant) and all(is_centred(15, meant[example], LAT_0=example) for example in typed)


def test_the_table_of_typed_angles():
    page = (ROOT / "docs" / "projecting.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (`.*`) \| ([\d.]+)° (north|south|west|east of Ferro)(.*)\|$", page, re.MULTILINE)
    assert len(rows) == page.split("| Typed | Means |")[1].split("\n\n")[0].count("\n") - 1
    for cell, size, side, rest in rows:
        value = float(size) * (-1 if side in ("south", "west") else 1)
        if "Ferro" in side:
            value += pyproj.CRS("EPSG:4818").prime_meridian.longitude
            degrees, minutes = map(float, figures_in(rest, "#°#′ east of Greenwich"))
            assert value == pytest.approx(degrees + minutes / 60, abs=1e-12)
        for example in re.findall("`(.*?)`", cell):
            is_latitude = side in ("north", "south")
            assert is_centred(15, value, LAT_0=example) if is_latitude else is_centred(value, 50, LON_0=example), (
                example
            )


def test_the_numbers_in_a_refusal():
    typed = examples(refusal("gausskruger", INPUT=prague(), SCALE="small"), "such as")
    expected = Peer("+proj=tmerc +lon_0=15 +k=0.9999 +datum=WGS84").place(14.42, 50.08)
    for example in typed:
        found = output("gausskruger", INPUT=prague(), LON_0=15, SCALE=example)
        assert vertices(found).ravel() == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(("name", "field"), [("graticule", "value"), ("tissot", "lat"), ("dock", None)])
def test_the_spacings_in_tips(name, field):
    tip = algorithm(name).parameterDefinition("SPACING").help() if field else dock_tip("spacing")
    meant = {"10": 10, "0.5": 0.5, "0°30′": 0.5}
    assert examples(tip, "[Ss]uch as") == list(meant)
    for typed, step in meant.items():
        if field:
            extent = f"{step / 2},{step * 2.5},{step / 2},{step * 2.5} [EPSG:4326]"
            assert set(column(output(name, CRS="EPSG:3395", EXTENT=extent, SPACING=typed), field)) == {step, 2 * step}
        else:
            assert Settings(spacing=typed).options().sizes.spacing == step


def test_the_spacings_and_the_width_that_would_work():
    def advice(name, words, **parameters):
        message = refusal(name, CRS="EPSG:4326", EXTENT=WORLD, **parameters).replace(",", "")
        return map(float, figures_in(message, f"the limit is #; {words} would work"))

    limit, step = advice("tissot", "a spacing of #°", SPACING=0.01)
    assert (360 / step + 1) * (180 / step + 1) <= limit
    limit, step = advice("graticule", "a spacing of #°", SPACING=0.001)
    assert (360 / step + 1) + (180 / step + 1) <= limit
    limit, width = advice("raster", "a width of #", WIDTH=10**6)
    assert width * math.ceil(width / 2) <= limit


def test_the_candidates_in_a_tip():
    typed = re.search(r"Such as (.*?)\. ", algorithm("compare").parameterDefinition("CANDIDATES").help())[1]
    found = output("compare", INPUT=points([14.42, 17], [50.08, 49]), CANDIDATES=typed, DESIGNS=False)
    assert sorted(column(found, "authid")) == sorted(typed.split(", "))
    for row in found.getFeatures():
        peer = Peer(row["authid"])
        lon, lat = pyproj.Transformer.from_crs(4326, peer.crs.geodetic_crs, always_xy=True).transform(
            [14.42, 17], [50.08, 49]
        )
        assert row["max_error"] == pytest.approx(np.abs(peer.measure(lon, lat)["scale_max"] - 1).max(), abs=1e-8)


def test_the_crs_in_a_refusal():
    (code,) = figures_in(refusal("tissot", CRS="nonsense"), "such as EPSG:#")
    found = output("tissot", CRS=f"EPSG:{code}", SPACING=2)
    expected = Peer(f"EPSG:{code}").measure(column(found, "lon"), column(found, "lat"))["scale_max"]
    assert len(expected) and column(found, "scale_max") == pytest.approx(expected, abs=1e-9)


def test_the_geographic_crs_in_a_refusal():
    source = points(14.42, 50.08, "EPSG:4156")
    (code,) = figures_in(refusal("gausskruger", INPUT=source, GEO_CRS="EPSG:5514"), "such as S-JTSK (EPSG:#)")
    found = vertices(output("gausskruger", INPUT=source, LON_0=15, GEO_CRS=f"EPSG:{code}")).ravel()
    assert found == pytest.approx(Peer("+proj=tmerc +lon_0=15 +ellps=bessel").place(14.42, 50.08), abs=1e-4)


def test_the_extent_in_a_refusal():
    typed = re.search(r"or (xmin.*\])", refusal("tissot", CRS="EPSG:3395", EXTENT=5))[1]
    for word, side in {"xmin": "14.5", "xmax": "15.5", "ymin": "49.5", "ymax": "50.5"}.items():
        typed = typed.replace(word, side)
    found = output("tissot", CRS="EPSG:3395", EXTENT=typed, SPACING=1)
    assert [(feature["lon"], feature["lat"]) for feature in found.getFeatures()] == [(15, 50)]


def test_the_latitude_at_which_smahels_eye_is_on_the_surface():
    warning = logged("smahel", INPUT=points(15, 35), LAT_0=35.249)[1].warnings
    (band, lat), (move,) = (
        figures_in(warning, "Within #° of latitude #°"),
        figures_in(warning, "Move the centre's latitude by #°"),
    )
    geod, phi = pyproj.Geod(ellps="WGS84"), np.radians(float(lat) + np.array([-1, 1]) * float(band))
    n = geod.a / np.sqrt(1 - geod.es * np.sin(phi) ** 2)
    depth = 2 * n**2 * math.sqrt(1 - geod.es) / geod.a
    eye = np.hypot((n - depth) * np.cos(phi) / geod.a, (n * (1 - geod.es) - depth) * np.sin(phi) / geod.b)
    assert eye[0] < 1 < eye[1]
    assert not logged("smahel", INPUT=points(15, 35), LAT_0=float(lat) + float(move))[1].warnings


def shell_command(name):
    page = (ROOT / "docs" / "models.md").read_text(encoding="utf-8")
    commands = dict(re.findall(r"^qgis_process run projlab:(\w+) -- (.*)$", page, re.MULTILINE))
    assert set(commands) == {"factors", "design"}, "a new command needs a test"
    parameters = dict(word.split("=", 1) for word in shlex.split(commands[name]))
    assert all(map(algorithm(name).parameterDefinition, parameters))
    return parameters


def in_folder(parameters, folder, source):
    paths = {name: str(folder / value) for name, value in parameters.items() if value.endswith((".gpkg", ".html"))}
    run("native:savefeatures", INPUT=source, OUTPUT=paths["INPUT"])
    return {**parameters, **paths}


def test_the_shell_command_for_factors(tmp_path):
    given = shell_command("factors")
    source = points(14.42, 50.08, "EPSG:4156", fields=f"{given['HEIGHT']}:double", rows=[[400.0]])
    found = QgsVectorLayer(output("factors", **in_folder(given, tmp_path, source)))
    scale = Peer(given["CRS"]).measure(14.42, 50.08)["scale_max"]
    assert column(found, "scale_max") == pytest.approx(scale, abs=1e-9)
    assert column(found, "scale_grnd") == pytest.approx(scale * 6_381_000 / 6_381_400, abs=1e-7)


def test_the_shell_command_for_design(tmp_path):
    given = shell_command("design")
    results = run("design", **in_folder(given, tmp_path, box(12, 49, 19, 51)))
    lon, lat = (part.ravel() for part in np.meshgrid(np.linspace(12, 19, 15), np.linspace(49, 51, 21)))
    errors = np.abs(Peer(results["CRS"]).measure(lon, lat)["scale_max"] - 1)
    # A normal cone over a band of half-width h errs by h²/4, and an oblique one may do no worse.
    assert errors.max() < 1.01 * math.radians(1) ** 2 / 4
    assert "<svg" in (tmp_path / given["REPORT"]).read_text(encoding="utf-8")


def test_the_tolerance_in_other_units():
    ppm, per_km, per_mile = figures("design tolerance")
    assert rounds_to(float(ppm) * 1e-6 * 100_000, per_km) and rounds_to(float(ppm) * 1e-6 * 5280, per_mile)


def test_where_reproject_ends_a_map_joins_parts_and_sets_its_tolerance():
    (scale, latitude), (seam,), (one, *share) = figures("end"), figures("seam"), figures("usual tolerance")
    halves = layer([f"MultiPolygon (((170 0, {seam} 0, {seam} 9, 170 0)), ((-170 0, -{seam} 0, -{seam} 9, -170 0)))"])
    results, log = logged("reproject", INPUT=halves, CRS="PROJ:+proj=merc +lon_0=180 +R=6371000", OUTLINE=TEMPORARY)
    (joined,), top = (
        (feature.geometry() for feature in results["OUTPUT"].getFeatures()),
        results["OUTLINE"].extent().yMaximum(),
    )
    assert joined.constGet().numGeometries() == 1
    assert rounds_to(np.cosh(top / 6371000), scale) and rounds_to(
        np.degrees(np.arctan(np.sinh(top / 6371000))), latitude
    )
    diagonal = np.hypot(joined.boundingBox().width(), joined.boundingBox().height())
    assert rounds_to(diagonal * float(one) / float("".join(share)), said(log.notes, TOLERANCE_TAKEN)["metres"])
