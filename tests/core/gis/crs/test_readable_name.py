"""The plugin's names of CRSs are shown with their degree signs, and users' own names as they are."""

import pytest

from projection_lab.core.gis.compat.qgis_versions import wkt_of
from projection_lab.core.gis.crs.readable_name import readable_name
from projection_lab.core.gis.projector import projector_of
from support import crs


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("Winkel Tripel, centred on 11 E", "Winkel Tripel, centred on 11°E"),
        ("Robinson, centred on 90.5 W (2)", "Robinson, centred on 90.5°W (2)"),
        ("Fiji / Stereographic -17.5, 178.25", "Fiji / Stereographic 17.5°S 178.25°E"),
        ("Nadenik variant 1, 50, -15", "Nádeník variant 1, 50°N 15°W"),
        ("Gauss-Kruger 15, 2-term series", "Gauss–Krüger 15°E, 2-term series"),
        ("Conformal conic 48.1675, 51.3501", "Conformal conic 48.1675°N, 51.3501°N"),
        ("Krovak k=0.9999", "Křovák k=0.9999"),
        *((name, name) for name in ("Pit 11 E", "My UTM zone 33N", "S-JTSK / Krovak East North x 1.0001")),
    ],
)
def test_a_stored_name_is_shown_in_full(stored, shown):
    assert readable_name(stored) == shown


def test_the_heading_has_the_sign_and_the_wkt_does_not():
    wkt = wkt_of(crs("PROJ:+proj=wintri +lon_0=11 +datum=WGS84")).replace(
        "unknown", "Winkel Tripel, centred on 11 E", 1
    )
    projector = projector_of(crs(wkt))
    assert projector.name.endswith("11°E") and projector.crs.description().endswith("11 E")
