"""A CRS with no name is named in words, and never by its PROJ string."""

import pytest
from qgis.core import QgsCoordinateReferenceSystem

from projection_lab.core.gis.compat.qgis_versions import wkt_of
from projection_lab.core.gis.crs.names import plain_name
from projection_lab.core.gis.projector import crs_name, projector_of


def nameless(options):
    return QgsCoordinateReferenceSystem(f"PROJ:+proj={options} +ellps=intl")


@pytest.mark.parametrize(
    ("options", "facts"),
    [
        ("aeqd +lat_0=40 +lon_0=-20", ["Azimuthal Equidistant, ", "40°N 20°W"]),
        ("eqearth +lon_0=210", ["Equal Earth, ", "150°W"]),
        ("robin +lon_0=180", ["Robinson, ", "180°"]),
        ("lcc +lat_1=-30 +lat_2=-50.5 +lat_0=-12 +lon_0=20", ["Lambert Conformal Conic", "20°E", "30°S", "50.5°S"]),
        ("tmerc +lon_0=15d30 +k=0.99985", ["Transverse Mercator", "15.5°E", "0.99985"]),
        ("utm +zone=33 +south", ["UTM", "33S"]),
        ("ob_tran +o_proj=moll +o_lat_p=45 +o_lon_p=-90", ["Mollweide"]),
        ("stere +lat_0=90 +lat_ts=70", ["Stereographic", "70°N"]),
        ("longlat", []),
    ],
)
def test_a_nameless_crs_is_named_by_its_projection_and_its_centre(options, facts):
    name = projector_of(nameless(options)).name
    assert name and all(fact in name for fact in facts) and not set(name) & set("+=\n")


def test_a_name_is_kept_and_gets_back_the_degree_signs_that_wkt_lost():
    crs = nameless("ortho +lat_0=-10 +lon_0=150")
    words = crs_name(crs)
    for stored, shown in ((plain_name(words), words), ("My globe", "My globe")):
        assert crs_name(QgsCoordinateReferenceSystem.fromWkt(wkt_of(crs).replace("unknown", stored, 1))) == shown
