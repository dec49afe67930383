"""The chooser's CRSs are the ones that PROJ's own strings define, and its cones are those of the textbooks."""

import numpy as np
import pyproj
import pytest
from qgis.core import QgsCoordinateTransform, QgsCoordinateTransformContext

from projection_lab.core.ellipsoid import BESSEL
from projection_lab.core.errors import ParameterError
from projection_lab.core.gis.chooser.adjustable_crs import AdjustableCrs
from projection_lab.core.gis.chooser.cones import cone_constants
from projection_lab.core.gis.chooser.well_known_crs import offered_groups, well_known_crs
from projection_lab.core.gis.crs.own_projections import crs_of
from projection_lab.core.gis.projector import crs_name, projector_named, projector_of
from projection_lab.core.projections import Smahel
from projection_lab.core.projections.well_known import CONFORMAL, EQUAL_AREA, WELL_KNOWN
from support import crs

VALUES = {"lon_0": 155.0, "lat_0": -20.0, "lat_1": -15.0, "lat_2": -40.0, "lat_ts": 25.0}
PLACE = 140.0, -31.5


def made(projection, values=VALUES, **options):
    given = {each.field: values[each.field] for each in projection.parameters() if each.field in values}
    return well_known_crs(projection, given, projector_named("EPSG:5514"), **options), given


def placed(target, lon, lat):
    transform = QgsCoordinateTransform(projector_of(target).base, target, QgsCoordinateTransformContext())
    point = transform.transform(lon, lat)
    return point.x(), point.y()


def test_every_offered_projection_goes_there_and_back_and_preserves_what_its_group_says(project):
    groups = offered_groups()
    assert sum(map(len, groups.values())) >= len(WELL_KNOWN) - 1
    for title, group in groups.items():
        for projection in group:
            draft, given = made(projection, is_draft=True)
            projector, (x, y) = projector_of(draft), placed(draft, *PLACE)
            if projection.method in pyproj.pj_list:
                peer = pyproj.Proj(f"{projection.proj_string(given)} +ellps=WGS84")
                assert (x, y) == pytest.approx(peer(*PLACE), abs=0.01) or projection.method == "gnom", projection.id
            assert projector.locate(np.array(x), np.array(y)) == pytest.approx(PLACE, abs=1e-4), projection.id
            measured = projector.measure(*np.array([PLACE]).T)
            is_conformal = measured["scale_max"] / measured["scale_min"] < 1.007  # a sphere's formula, at worst
            assert title != CONFORMAL or is_conformal, projection.id
            assert title != EQUAL_AREA or abs(measured["scale_area"] - 1) < 0.007, projection.id


@pytest.mark.parametrize("method", ["eqearth", "igh", "ortho", "aea"])
def test_the_final_crs_is_the_draft_with_a_name(project, method):
    (draft, _), (final, _) = (made(WELL_KNOWN[f"proj:{method}"], is_draft=flag) for flag in (True, False))
    assert placed(final, *PLACE) == pytest.approx(placed(draft, *PLACE), abs=1e-6)
    assert "155" in crs_name(final) and "+proj" not in crs_name(final) and "ProjectionLab" not in final.toWkt()
    assert pyproj.Proj(final.toProj())(*PLACE) == pytest.approx(placed(final, *PLACE), abs=1e-3)


@pytest.mark.parametrize(("method", "values"), [("lcc", {"lat_1": 20.0, "lat_2": -20.0}), ("merc", {"lat_ts": 90.0})])
def test_parallels_that_make_no_map_are_refused(project, method, values):
    with pytest.raises(ParameterError):
        made(WELL_KNOWN[f"proj:{method}"], {**VALUES, **values})


@pytest.mark.parametrize("code", ["EPSG:5070", "EPSG:2154", "EPSG:27572", "EPSG:3112", "ESRI:102027"])
def test_a_cones_constant_and_true_parallels_are_projs(project, code):
    cone, peer = cone_constants(projector_named(code)), pyproj.Proj(code)
    middle = cone.true_parallels[0]
    convergences = [peer.get_factors(lon, middle).meridian_convergence for lon in (10, 11)]
    assert cone.n == pytest.approx(np.diff(convergences)[0], abs=1e-6) and len(cone.true_parallels) == 2
    assert [peer.get_factors(10, lat).parallel_scale for lat in cone.true_parallels] == pytest.approx([1, 1], abs=1e-8)


@pytest.mark.parametrize("code", ["EPSG:5514", "EPSG:2065"])
def test_krovaks_cone_has_the_textbooks_constants(project, code):
    cone = cone_constants(projector_named(code))
    assert cone.n == pytest.approx(0.9799247046) and cone.is_oblique
    assert cone.true_parallels == pytest.approx((77 + 40 / 60 + 50 / 3600, 79 + 18 / 60 + 3 / 3600), abs=1 / 3600)


@pytest.mark.parametrize(
    ("code", "given", "words"),
    [
        ("EPSG:32633", {"lon_0": 14.0, "scale": 1.0}, "+proj=tmerc +lon_0=14 +x_0=500000 +ellps=WGS84"),
        ("ESRI:54009", {"lon_0": 14.0}, "+proj=moll +lon_0=14 +ellps=WGS84"),
        ("EPSG:5070", {"lat_1": 40.0}, "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=40 +lat_2=45.5 +ellps=GRS80"),
    ],
)
def test_an_adjusted_crs_has_the_new_values_and_no_code(project, code, given, words):
    adjustable = AdjustableCrs(projector_named(code))
    adjusted = adjustable.crs(given)
    assert adjustable.crs({}).authid() == code and adjusted.authid() != code
    assert placed(adjusted, 15, 50) == pytest.approx(pyproj.Proj(words)(15, 50), abs=1e-3)


def test_one_of_the_plugins_projections_is_adjusted_as_itself(project):
    own = projector_of(crs_of(Smahel(BESSEL, lat_0=50, lon_0=15), crs("EPSG:4156")))
    assert projector_of(AdjustableCrs(own).crs({"lat_0": 48.0})).projection == Smahel(BESSEL, lat_0=48, lon_0=15)
