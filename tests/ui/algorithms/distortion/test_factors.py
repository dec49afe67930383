import numpy as np
import pyproj
import pytest
from qgis.core import QgsProperty

from messages import said
from projection_lab.core.gis.projector import projector_named
from projection_lab.ui.algorithms.heights.height_log import IMPLAUSIBLE
from support import ANGLES, SCALES, column, layer, logged, output, points, prague
from tools.peer import Peer
from tools.session import run_and_load

AT_PRAGUE = 0.9999034228  # the scale of S-JTSK, from tests/data/reference.json
BESSEL = pyproj.Geod(ellps="bessel")
RADIUS = BESSEL.b / (1 - BESSEL.es * np.sin(np.radians(50.08)) ** 2)  # √(MN) there


def surveyed(*heights, kind="double"):
    return points(
        [14.42] * len(heights),
        [50.08] * len(heights),
        "EPSG:4156",
        fields=f"nadmořská výška:{kind}",
        rows=[[height] for height in heights],
    )


@pytest.mark.parametrize(
    "height",
    [400, "400", "400,0", "nadmořská výška", '"nadmořská výška" * 2 - 400', QgsProperty.fromField("nadmořská výška")],
    ids=str,
)
def test_the_combined_factor(height):
    measured = output("factors", INPUT=surveyed(400), CRS="EPSG:5514", HEIGHT=height)
    assert column(measured, "scale_grnd") == pytest.approx(AT_PRAGUE * RADIUS / (RADIUS + 400), abs=1e-8)


def test_heights_as_text_and_missing_heights():
    results, log = logged(
        "factors",
        INPUT=surveyed("400,5", " 400.5 m", None, "", "n/a", "-99999", kind="string"),
        CRS="EPSG:5514",
        HEIGHT="nadmořská výška",
    )
    factors = column(results["OUTPUT"], "scale_grnd")
    assert factors[:2] == pytest.approx(AT_PRAGUE * RADIUS / (RADIUS + 400.5), abs=1e-8)
    assert np.isnan(factors[2:]).all()
    assert said(log.warnings, IMPLAUSIBLE).group("count", "example") == ("2", "n/a")


def test_a_height_of_zero_is_a_height_and_none_adds_no_field():
    assert "scale_grnd" in output("factors", INPUT=prague(), HEIGHT=0).fields().names()
    assert "scale_grnd" not in output("factors", INPUT=prague()).fields().names()


def test_a_polygon_is_measured_at_a_point_on_it_and_left_as_it_was():
    horseshoe = layer(["Polygon ((0 10, 1 10, 1 59, 9 59, 9 10, 10 10, 10 60, 0 60, 0 10))", None])
    measured, inside = (
        output("factors", INPUT=horseshoe, CRS="ESRI:54008"),
        next(horseshoe.getFeatures()).geometry().pointOnSurface().asPoint(),
    )
    assert column(measured, "scale_mer")[0] == pytest.approx(
        Peer("ESRI:54008").measure(inside.x(), inside.y())["scale_mer"][0], abs=1e-9
    )
    assert [feature.geometry().asWkt() for feature in measured.getFeatures()] == [
        feature.geometry().asWkt() for feature in horseshoe.getFeatures()
    ]


def test_on_its_own_output_the_new_fields_get_a_suffix():
    twice = run_and_load("factors", INPUT=output("factors", INPUT=points([14, 15], [49, 50])), CRS="EPSG:5514")[
        "OUTPUT"
    ]
    assert column(twice, "scale_par").min() > 1.5 > column(twice, "scale_par_2").max()
    assert twice.renderer().classAttribute() == "scale_par_2"


@pytest.mark.parametrize(
    ("study", "lon", "lat"),
    [("EPSG:2154", 0, -90), ("EPSG:3112", 0, 90), ("EPSG:6931", 0, -90), ("EPSG:3035", -170, -52)],
)
def test_a_lone_point_that_cannot_be_projected_has_no_distortion(study, lon, lat):
    assert not np.isfinite(Peer(study).place(lon, lat)).any()
    measured = output("factors", INPUT=points(lon, lat, projector_named(study).base.authid()), CRS=study)
    assert all(np.isnan(column(measured, field)).all() for field in (*SCALES, *ANGLES))
