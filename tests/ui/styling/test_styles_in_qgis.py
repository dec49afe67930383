"""Styles stay whole in QGIS's own editors, say what they show, and keep what a user changed."""

import pytest
from osgeo import ogr
from qgis.core import (
    QgsFeatureRequest,
    QgsLayerTreeModel,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsVectorLayer,
)
from qgis.gui import (
    QgsGui,
    QgsMapCanvas,
    QgsMessageBar,
    QgsSingleBandPseudoColorRendererWidget,
    QgsVectorLayerProperties,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QDialogButtonBox, QTreeWidget

from messages import said
from projection_lab.core.distortion.measures import COMBINED, MEASURES
from projection_lab.core.text import tr
from projection_lab.ui.styling.copied_style import style_like
from projection_lab.ui.styling.kept_styles import ONE_COLOUR, STYLE_DROPPED
from support import CZECHOSLOVAKIA, Log, column, legend_of, output, points
from tools.session import run_and_load

LON, LAT = [14.42, 16.61, 18.28, 13.38], [50.08, 49.2, 49.83, 49.75]
GOLDFIELDS = {"CRS": "EPSG:28351", "EXTENT": "300000,420000,6540000,6650000 [EPSG:28351]", "WIDTH": 40}
WIDER, FAR_WEST = (f"{span},6540000,6650000 [EPSG:28351]" for span in ("280000,440000", "170000,250000"))


def classes_of(renderer):
    items = renderer.shader().rasterShaderFunction().colorRampItemList()
    return [(round(item.value, 13), item.color.name(), item.label) for item in items]


def edit(raster, *changes):
    """Opens QGIS's editor, sets cells of its table of classes, and applies."""
    editor = QgsSingleBandPseudoColorRendererWidget(raster, raster.extent())
    for row, cell, value in changes:
        editor.findChild(QTreeWidget, "mColormapTreeWidget").topLevelItem(row).setData(
            cell, Qt.ItemDataRole.EditRole, value
        )
    editor.doComputations()
    raster.setRenderer(editor.renderer())


def warnings_of(algorithm, **parameters):
    import processing

    log = Log()
    processing.runAndLoadResults(f"projlab:{algorithm}", parameters, feedback=log)
    return log.warnings


def picture_of(shown):
    settings = QgsMapSettings()
    settings.setLayers([shown])
    settings.setDestinationCrs(shown.crs())
    settings.setExtent(shown.extent().buffered(shown.extent().width() / 10))
    settings.setOutputSize(QSize(500, 300))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def with_heights():
    return points(LON, LAT, fields="h:double", rows=[[200], [None], [400], [900]])


@pytest.mark.parametrize("measure", range(len(MEASURES)))
def test_the_raster_editor_leaves_the_classes_as_they_are(measure, project, tmp_path):
    heights = {"HEIGHT": 400} if MEASURES[measure] is COMBINED else {}
    shown = run_and_load("raster", **GOLDFIELDS, **heights, MEASURES=[measure], OUTPUT=f"{tmp_path}/k.tif")["OUTPUT"]
    before = classes_of(shown.renderer())
    assert all(
        shown.renderer().classificationMin() < top < shown.renderer().classificationMax() for top, *_ in before[:-1]
    )
    edit(shown)
    assert classes_of(shown.renderer()) == before
    assert project.write(f"{tmp_path}/map.qgs") and project.read()
    (shown,) = project.mapLayers().values()
    edit(shown)
    assert classes_of(shown.renderer()) == before


@pytest.mark.parametrize("changes", [[], [(1, 0, 0.99976)], [(1, 0, 0.99976), (1, 2, "Mine")]])
def test_edited_classes_outlast_a_rerun_and_others_are_renewed(changes, project, tmp_path):
    given = {**GOLDFIELDS, "OUTPUT": f"{tmp_path}/k.tif"}
    edit(run_and_load("raster", **given)["OUTPUT"], *changes)
    assert project.write(f"{tmp_path}/map.qgs") and project.read()
    (shown,) = project.mapLayers().values()
    before = classes_of(shown.renderer())
    assert not warnings_of("raster", **{**given, "EXTENT": WIDER})
    edit(shown)
    assert (classes_of(shown.renderer()) == before) == bool(changes)
    assert bool(said(warnings_of("raster", **given, MEASURES=[7]), STYLE_DROPPED)) == bool(changes)
    edit(shown)
    assert all(set(label) & set("°′″") for _, _, label in classes_of(shown.renderer()))


def test_the_log_says_when_kept_classes_give_one_colour(project, tmp_path):
    given = {**GOLDFIELDS, "OUTPUT": f"{tmp_path}/k.tif"}
    shown = run_and_load("raster", **given)["OUTPUT"]
    edit(shown, (1, 2, "Mine"))
    assert said(warnings_of("raster", **{**given, "EXTENT": FAR_WEST}), ONE_COLOUR)
    project.removeMapLayer(shown)
    assert "Mine" not in str(classes_of(run_and_load("raster", **given)["OUTPUT"].renderer()))


def test_also_for_points(tmp_path):
    given = {"INPUT": points(LON, LAT), "CRS": "EPSG:5514", "OUTPUT": f"{tmp_path}/k.gpkg"}
    run_and_load("factors", **given, HEIGHT=200)["OUTPUT"].renderer().updateRangeLabel(0, "Mine")
    assert not said(warnings_of("factors", **given, HEIGHT=200), ONE_COLOUR)
    assert said(warnings_of("factors", **given, HEIGHT=3000), ONE_COLOUR)


@pytest.mark.parametrize("algorithm", ["factors", "tissot", "equideformates", "graticule"])
def test_layer_properties_leave_vector_styles_as_they_are(algorithm, project):
    given = {"INPUT": with_heights(), "HEIGHT": "h"} if algorithm == "factors" else {"EXTENT": CZECHOSLOVAKIA}
    extra = {"BANDS": "TEMPORARY_OUTPUT"} if algorithm == "equideformates" else {}
    run_and_load(algorithm, CRS="EPSG:5514", **given, **extra)
    canvas, bar = QgsMapCanvas(), QgsMessageBar()
    if not QgsGui.editorWidgetRegistry().factories():
        QgsGui.editorWidgetRegistry().initEditors(canvas)
    assert project.mapLayers()
    for shown in project.mapLayers().values():
        legend, picture = legend_of(shown), picture_of(shown)
        dialog = QgsVectorLayerProperties(canvas, bar, shown)
        boxes = dialog.findChildren(QDialogButtonBox, "buttonBox")
        next(box for box in boxes if box.window() is dialog and box.isVisibleTo(dialog)).accepted.emit()
        assert legend_of(shown) == legend and picture_of(shown) == picture


def test_the_layers_panel_names_the_measure_and_the_missing_heights(project):
    panel = QgsLayerTreeModel(project.layerTreeRoot())
    shown = run_and_load("factors", INPUT=with_heights(), CRS="EPSG:5514", HEIGHT="h")["OUTPUT"]
    nodes = panel.layerLegendNodes(project.layerTreeRoot().findLayer(shown))
    rows = [node.data(Qt.ItemDataRole.DisplayRole) for node in nodes]
    assert rows[0].startswith(f"{tr(COMBINED.title)}: ") and rows[-1] == tr("No height")
    assert nodes[-1].symbol().symbolLayer(0).shape() != nodes[0].symbol().symbolLayer(0).shape()


@pytest.mark.parametrize("is_loaded", [False, True])
def test_a_copy_of_a_dxf_has_its_text_and_a_colour_for_each_cad_layer(is_loaded, tmp_path):
    path = str(tmp_path / "site.dxf")
    dataset = ogr.GetDriverByName("DXF").CreateDataSource(path)
    entities = dataset.CreateLayer("entities")
    for number, name in enumerate(("PEGS", "NOTES")):
        feature = ogr.Feature(entities.GetLayerDefn())
        feature.SetField("Layer", name)
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({number} {number})"))
        feature.SetStyleString('LABEL(t:"Shed",s:1g)' if number else "")
        entities.CreateFeature(feature)
    dataset = None
    drawing = QgsVectorLayer(path)
    copy = drawing.materialize(QgsFeatureRequest())
    style_like(copy, drawing if is_loaded else None)
    assert legend_of(copy) == ["NOTES", "PEGS", tr("Other")]
    assert len({item.symbol().color().name() for item in copy.renderer().legendSymbolItems()}) == 3
    assert copy.labelsEnabled() and "Shed" in [
        entity[copy.labeling().settings().fieldName] for entity in copy.getFeatures()
    ]


@pytest.mark.parametrize("crs", ["EPSG:5514", "EPSG:32633", "EPSG:3034"])
@pytest.mark.parametrize("algorithm", ["factors", "tissot"])
def test_the_table_shows_no_noise_for_the_angles_of_a_conformal_crs(algorithm, crs):
    given = {"INPUT": points(LON, LAT)} if algorithm == "factors" else {"EXTENT": CZECHOSLOVAKIA}
    table = output(algorithm, **given, CRS=crs)
    assert set(column(table, "omega")) == {0} and set(column(table, "theta")) == {90}
