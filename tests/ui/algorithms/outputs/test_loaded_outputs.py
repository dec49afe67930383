"""The project shows what is on the disk after a run, and none of its layers has been destroyed by the way."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsMarkerSymbol,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsRenderContext,
    QgsSingleBandGrayRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop

from messages import said
from projection_lab.core.text import tr
from projection_lab.ui.algorithms.outputs.destinations import BELONGS_TO_LAYER, LOSES_TABLES
from support import CZECHOSLOVAKIA, Log, column, legend_of, output, points, refusal, vertices
from tools.peer import Peer
from tools.session import run, run_and_load

LON, LAT = [14.42, 16.61, 18.28, 13.38], [50.08, 49.2, 49.83, 49.75]
SOUTH_UP = "PROJ:+proj=tmerc +lon_0=16 +axis=wsu +datum=WGS84"  # which a GeoTIFF keeps beside itself
DESTINATIONS = {"gpkg": "{}/out.gpkg", "shp": "{}/out.shp", "table": "ogr:dbname='{}/all.gpkg' table=\"out\" (geom)"}


@pytest.mark.parametrize("destination", DESTINATIONS.values(), ids=DESTINATIONS)
def test_a_loaded_layer_takes_the_new_values_and_fields(destination, tmp_path, project):
    for crs, height, count in (("EPSG:5514", 100, 4), ("EPSG:32633", None, 3), ("EPSG:3035", 200, 4)):
        source = points(LON[:count], LAT[:count], Peer(crs).crs.geodetic_crs.to_string())
        run_and_load("factors", INPUT=source, CRS=crs, HEIGHT=height, OUTPUT=destination.format(tmp_path))
        for shown in project.mapLayers().values():
            expected = Peer(crs).measure(LON[:count], LAT[:count])["scale_par"]
            assert column(shown, "scale_par") == pytest.approx(expected, abs=1e-9) and shown.featureCount() == count
            assert ("scale_grnd" in shown.fields().names()) == bool(height)
            assert shown.renderer().type() != "singleSymbol"


@pytest.mark.parametrize("destination", DESTINATIONS.values(), ids=DESTINATIONS)
def test_a_loaded_layer_takes_the_new_crs_when_a_task_has_replaced_it(destination, tmp_path, project):
    given = {"INPUT": project.addMapLayer(points(LON, LAT, "EPSG:4156")).id(), "OUTPUT": destination.format(tmp_path)}
    shown = project.addMapLayer(QgsVectorLayer(output("gausskruger", **given)))
    assert vertices(shown)[1].min() > 0
    context, log, loop = QgsProcessingContext(), Log(), QEventLoop()
    context.setProject(project)
    krovak = QgsApplication.processingRegistry().algorithmById("projlab:krovak")
    task = QgsProcessingAlgRunnerTask(krovak, given, context, log)
    task.executed.connect(loop.quit)
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert shown.crs().authid() == "EPSG:5514" and shown.extent().xMaximum() < 0
    assert vertices(shown) == pytest.approx(Peer("EPSG:5514").place(LON, LAT), abs=1e-3)


def test_a_loaded_raster_takes_the_new_values_and_crs(tmp_path, project):
    path = str(tmp_path / "out.tif")
    for crs, measures in (("EPSG:5514", [0, 1]), ("EPSG:32633", [7])):
        run_and_load("raster", CRS=crs, EXTENT=CZECHOSLOVAKIA, MEASURES=measures, WIDTH=21, OUTPUT=path)
        (shown,) = project.mapLayers().values()
        dataset = gdal.Open(path)
        value, _ = shown.dataProvider().sample(
            QgsPointXY(*gdal.ApplyGeoTransform(dataset.GetGeoTransform(), 10.5, 4.5)), 1
        )
        assert value == np.frombuffer(dataset.GetRasterBand(1).ReadRaster(10, 4, 1, 1))[0]
        assert shown.crs().authid() == crs and shown.bandCount() == len(measures)
    assert (tmp_path / "out.tif").stat().st_size < 10_000


def test_a_new_raster_gets_none_of_the_old_ones_metadata(tmp_path, project):
    path = str(tmp_path / "out.tif")
    for crs, measure, band in ((SOUTH_UP, 0, "scale_mer"), ("EPSG:32633", 7, "converg"), (SOUTH_UP, 1, "scale_par")):
        run_and_load("raster", CRS=crs, EXTENT=CZECHOSLOVAKIA, MEASURES=[measure], WIDTH=21, OUTPUT=path)
        (shown,) = project.mapLayers().values()
        statistics, dataset = shown.dataProvider().bandStatistics(1), gdal.Open(path)
        assert statistics.maximumValue == pytest.approx(np.frombuffer(dataset.ReadRaster()).max(), rel=1e-9)
        assert dataset.GetRasterBand(1).GetDescription() == band and shown.bandName(1).endswith(band)
        assert (dataset.GetSpatialRef().GetAuthorityCode(None) == "32633") == (crs == "EPSG:32633")


@pytest.mark.parametrize("is_changed", [False, True])
def test_the_users_name_and_style_stay_and_ours_are_renewed(is_changed, tmp_path, project):
    given = {"INPUT": points(LON, LAT), "OUTPUT": DESTINATIONS["table"].format(tmp_path)}
    run_and_load("factors", **given, CRS="EPSG:5514")
    (shown,) = project.mapLayers().values()
    if is_changed:
        shown.setName("Signed")
        shown.setRenderer(QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple({"color": "magenta"})))
    before = shown.name(), legend_of(shown)
    assert project.write(str(tmp_path / "map.qgz")) and project.read()
    run_and_load("factors", **given, CRS="EPSG:3857")
    (shown,) = project.mapLayers().values()
    assert (legend_of(shown) == before[1], shown.name() == "Signed") == (is_changed, is_changed)


def test_a_raster_of_another_measure_does_not_keep_the_users_classes(tmp_path, project):
    given = {"CRS": "EPSG:3035", "EXTENT": CZECHOSLOVAKIA, "WIDTH": 21, "OUTPUT": str(tmp_path / "out.tif")}
    shown = run_and_load("raster", **given, MEASURES=[1])["OUTPUT"]
    shown.setRenderer(QgsSingleBandGrayRenderer(shown.dataProvider(), 1))
    for measure, kind in ((1, "singlebandgray"), (5, "singlebandpseudocolor")):
        run_and_load("raster", **given, MEASURES=[measure])
        assert shown.renderer().type() == kind


def test_a_point_with_no_height_is_still_drawn():
    source = points(LON, LAT, fields="h:double", rows=[[200], [None], [400], [900]])
    shown, context = run_and_load("factors", INPUT=source, CRS="EPSG:5514", HEIGHT="h")["OUTPUT"], QgsRenderContext()
    renderer, colours = shown.renderer().clone(), []
    renderer.startRender(context, shown.fields())
    for feature in shown.getFeatures():
        context.expressionContext().setFeature(feature)
        colours.append(renderer.symbolForFeature(feature, context).color().name())
    renderer.stopRender(context)
    assert legend_of(shown)[-1] == tr("No height") and colours.count(colours[1]) == 1 < len(set(colours)) - 1


def test_a_geopackage_of_several_tables_does_not_give_way_to_one(tmp_path, project):
    path = str(tmp_path / "archive.gpkg")
    for name in ("roads", "wells"):
        output("krovak", INPUT=points(LON, LAT), OUTPUT=f"ogr:dbname='{path}' table=\"{name}\" (geom)")
    project.addMapLayer(QgsVectorLayer(f"{path}|layername=wells", "Wells"))
    assert said(refusal("factors", INPUT=points(LON, LAT), OUTPUT=path), LOSES_TABLES)["name"] == "Wells"
    assert QgsVectorLayer(f"{path}|layername=roads").featureCount() == 4


def test_a_geopackage_is_replaced_if_the_run_writes_all_its_tables_again(tmp_path, project):
    path = str(tmp_path / "out.gpkg")
    for spacing in (2, 1):
        run_and_load(
            "tissot", CRS="EPSG:5514", SPACING=spacing, OUTPUT=path, AXES=f"ogr:dbname='{path}' table=\"axes\""
        )
        ellipses = QgsVectorLayer(f"{path}|layername=out").featureCount()
        assert {loaded.featureCount() for loaded in project.mapLayers().values()} == {ellipses, 2 * ellipses}


def test_a_prj_does_not_replace_that_of_a_loaded_shapefile(tmp_path, project):
    saved = output("krovak", INPUT=points(LON, LAT), OUTPUT=str(tmp_path / "marks.shp"))
    marks, given = project.addMapLayer(QgsVectorLayer(saved, "Marks")), {"FAMILY": 1, "PRJ": f"{tmp_path}/marks.prj"}
    assert said(refusal("design", INPUT=points(LON, LAT), **given), BELONGS_TO_LAYER)["name"] == "Marks"
    project.removeMapLayer(marks)
    assert run("design", INPUT=points(LON, LAT), **given)["PRJ"] == given["PRJ"]
