"""On any map, a residual's arrow points at the place that lies in the residual's azimuth from its point."""

import numpy as np
import pyproj
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage

from sites import numbered, projected, scattered, through_qgis, turned
from support import TEMPORARY, column
from tools.session import run_and_load

SIDE, DPI = 200, 96
MAPS = ["EPSG:25833", "EPSG:5513", "EPSG:5514", "EPSG:4326", "EPSG:3413", "EPSG:2053", "ESRI:54009"]
MIDDLE = projected("EPSG:25833", 14.4, 50.1)


def calibrated(control_crs):
    offsets = scattered(1, 5, 800)
    control = through_qgis("EPSG:25833", control_crs, MIDDLE + offsets + scattered(2, 5, 0.05))
    given = {"LOCAL_POINTS": numbered(offsets * turned(90)), "CONTROL_POINTS": numbered(control, control_crs)}
    results = run_and_load("calibrate", **given, ID_FIELD="id", RESIDUALS=TEMPORARY)
    return results["RESIDUALS"], results["CRS"]


def fitted(network_crs):
    places = 14.4 + 50.1j + scattered(3, 5, 0.5)
    moved = places + scattered(4, 5, 1e-6)
    source, target = (numbered(through_qgis("EPSG:4156", network_crs, each), network_crs) for each in (places, moved))
    given = {"INPUT": source, "SOURCE_POINTS": source, "TARGET_POINTS": target, "ID_FIELD": "id"}
    return run_and_load("fitnetwork", **given, RESIDUALS=TEMPORARY)["RESIDUALS"], None


def rendered(settings):
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8).reshape(image.height(), -1, 4)


def coloured_pixels(settings):
    """As x + iy from the image's centre, with y down."""
    y, x = np.nonzero(np.ptp(rendered(settings)[..., :3], axis=2) > 60)
    return x + 1j * y - (SIDE - 1) / 2 * (1 + 1j)


@pytest.mark.parametrize(
    ("fit", "points_crs"),
    [(calibrated, "EPSG:25833"), (calibrated, "EPSG:4258"), (fitted, "EPSG:4156"), (fitted, "EPSG:5513")],
)
def test_arrows_point_the_right_way_in_any_crs_and_rotation(fit, points_crs):
    (arrows, site_grid), rng = fit(points_crs), np.random.default_rng(3)
    arrows.setLabelsEnabled(False)
    longest = max(arrows.getFeatures(), key=lambda each: each["residual"])
    assert len(column(arrows, "azimuth")) == 5
    (start,) = through_qgis(arrows.crs(), "EPSG:4326", [complex(*longest.geometry().asPoint())])
    ahead = complex(*pyproj.Geod(ellps="WGS84").fwd(start.real, start.imag, longest["azimuth"], 10)[:2])
    arrows.setSubsetString(f"id = '{longest['id']}'")
    for definition in filter(None, [*MAPS, site_grid]):
        map_crs = QgsCoordinateReferenceSystem(definition)
        here, there = through_qgis("EPSG:4326", map_crs, [start, ahead])
        reach = abs(there - here) * 10 ** rng.uniform(0.5, 4)
        settings = QgsMapSettings()
        settings.setLayers([arrows])
        settings.setDestinationCrs(map_crs)
        settings.setOutputSize(QSize(SIDE, SIDE))
        settings.setOutputDpi(DPI)
        (centre,) = through_qgis(arrows.crs(), map_crs, [complex(*longest.geometry().asPoint())])
        settings.setExtent(QgsRectangle.fromCenterAndSize(QgsPointXY(centre.real, centre.imag), reach, reach))
        settings.setRotation(rotation := rng.choice([0, rng.uniform(-180, 180)]))
        drawn, expected = coloured_pixels(settings), np.conj(there - here) * np.exp(1j * np.radians(rotation))
        assert abs(np.degrees(np.angle(drawn.mean() / expected))) < 1.5, definition
        assert np.abs(drawn).max() * 25.4 / DPI == pytest.approx(18, abs=1), definition


@pytest.mark.parametrize("is_on_site_grid", [False, True])
@pytest.mark.parametrize("reach", [3_000, 10_000, 40_000])
def test_labels_cover_no_mark_and_no_arrow(is_on_site_grid, reach):
    arrows, site_grid = calibrated("EPSG:25833")
    map_crs = QgsCoordinateReferenceSystem(site_grid if is_on_site_grid else "EPSG:25833")
    (centre,) = through_qgis("EPSG:25833", map_crs, [MIDDLE])
    settings = QgsMapSettings()
    settings.setLayers([arrows])
    settings.setDestinationCrs(map_crs)
    settings.setOutputSize(QSize(600, 600))
    settings.setOutputDpi(DPI)
    settings.setExtent(QgsRectangle.fromCenterAndSize(QgsPointXY(centre.real, centre.imag), reach, reach))
    labelled = rendered(settings)
    arrows.setLabelsEnabled(False)
    bare = rendered(settings)
    is_drawn = bare[..., :3].min(axis=2) < 160
    assert np.array_equal(labelled[is_drawn], bare[is_drawn])
    assert (labelled != bare).any() or reach > 3_000  # a crowd has no room for any
