"""No output replaces what a run reads at any remove, nor the open project, nor a layer that is being edited."""

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsExpression, QgsExpressionContextUtils, QgsProperty, QgsRasterLayer, QgsRelation, QgsVectorLayer

from messages import said
from projection_lab.core.errors import Unwritable
from projection_lab.core.gis.compat.qgis_versions import make_fields
from projection_lab.core.gis.writing.guard import BEING_EDITED, HOLDS_PROJECT
from projection_lab.ui.dock.live.keep import refuse_if_read
from support import output, points, refusal, would_overwrite
from tools.session import run

LON, LAT = [14.42, 14.61, 14.28, 14.38], [50.08, 50.2, 50.83, 50.75]


def saved(path, table=None):
    written = output("native:savefeatures", INPUT=points(LON, LAT), OUTPUT=str(path), LAYER_NAME=table)
    return written.split("|")[0]


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def dem(path, driver, options=()):
    flat = gdal.GetDriverByName("MEM").Create("", 8, 8, 1, gdal.GDT_Float32)
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(4326)
    flat.SetGeoTransform((14, 0.125, 0, 51, 0, -0.125))
    flat.SetProjection(reference.ExportToWkt())
    flat.WriteRaster(0, 0, 8, 8, np.full(64, 300, np.float32).tobytes())
    gdal.GetDriverByName(driver).CreateCopy(str(path), flat, options=list(options)).FlushCache()
    return str(path)


def mosaic(path, source):
    gdal.BuildVRT(str(path), [source]).FlushCache()
    return str(path)


def warped(path, source):
    gdal.Warp(str(path), source, format="VRT", dstSRS="EPSG:32633").FlushCache()
    return str(path)


def in_package(folder):
    dem(folder / "terrain.gpkg", "GPKG", ["RASTER_TABLE=first"])
    return f"GPKG:{dem(folder / 'terrain.gpkg', 'GPKG', ['RASTER_TABLE=dem', 'APPEND_SUBDATASET=YES'])}:dem"


DEMS = {
    "a tile": (lambda at: dem(at / "tile.tif", "GTiff"), "tile.tif"),
    "a tile's world file": (
        lambda at: dem(at / "tile.tif", "GTiff", ["TFW=YES", "PROFILE=BASELINE"]),
        "tile.tif.aux.xml",
    ),
    "an ASCII grid's .prj": (lambda at: dem(at / "grid.asc", "AAIGrid"), "grid.prj"),
    "a header": (lambda at: dem(at / "grid.bil", "EHdr"), "grid.hdr"),
    "a GeoPackage": (lambda at: dem(at / "terrain.gpkg", "GPKG"), "terrain.gpkg"),
    "one raster of a GeoPackage": (in_package, "terrain.gpkg"),
}


@pytest.mark.parametrize("wrappers", [(), (mosaic,), (mosaic, mosaic), (warped, mosaic, mosaic)], ids=len)
@pytest.mark.parametrize(("make", "name"), DEMS.values(), ids=DEMS)
def test_a_file_behind_any_number_of_vrts(make, name, wrappers, tmp_path):
    (folder := tmp_path / "R&D tiles").mkdir()
    source = make(folder)
    for number, wrap in enumerate(wrappers):
        source = wrap(tmp_path / f"{number}.vrt", source)
    before, given = (
        (folder / name).read_bytes(),
        {"INPUT": points(LON, LAT), "DEM": QgsRasterLayer(source), "FAMILY": 1},
    )
    written = "PRJ" if name.endswith(".prj") else "OUTPUT" if name.endswith(".gpkg") else "REPORT"
    assert would_overwrite(refusal("design", **given, **{written: str(folder / name)}), "DEM")
    assert (folder / name).read_bytes() == before


def test_a_file_beside_them_may_be_replaced(tmp_path):
    source = mosaic(tmp_path / "all.vrt", dem(tmp_path / "tile.tif", "GTiff"))
    for _ in range(2):
        run("design", INPUT=saved(tmp_path / "tile.geojson"), DEM=source, FAMILY=1, PRJ=str(tmp_path / "tile.prj"))
    assert (tmp_path / "tile.prj").read_text().startswith("PROJCS")


@pytest.mark.parametrize("ending", ["cpg", "prj", "dbf", "shx"])
def test_every_file_of_a_shapefile(ending, tmp_path):
    source = saved(tmp_path / "in.shp")
    (tmp_path / "in.cpg").write_text("UTF-8")
    assert would_overwrite(refusal("design", INPUT=source, REPORT=str(tmp_path / f"in.{ending}")), "INPUT")


def by_name(layer, _project):
    return f"aggregate({QgsExpression.quotedString(layer.name())}, 'mean', n)"


def by_variable(layer, project):
    QgsExpressionContextUtils.setProjectVariable(project, "benchmarks", layer.id())
    return "aggregate(@benchmarks, 'mean', n)"


def by_relation(layer, project):
    relation = QgsRelation()
    relation.setId("heights")
    relation.setReferencedLayer(project.mapLayersByName("sample")[0].id())
    relation.setReferencingLayer(layer.id())
    relation.addFieldPair("n", "n")
    project.relationManager().addRelation(relation)
    return "relation_aggregate('heights', 'mean', n)"


EXPRESSIONS = {
    "a name": by_name,
    "an id": lambda layer, _: f"attribute(get_feature('{layer.id()}', 'n', n), 'n')",
    "after a comment": lambda layer, project: f"/* it's */ {by_name(layer, project)}",
    "nested": lambda layer, project: f"eval({QgsExpression.quotedString(by_name(layer, project))})",
    "computed": lambda layer, _: f"aggregate('{layer.id()[:3]}' || '{layer.id()[3:]}', 'mean', n)",
    "computed, beside a name": lambda layer, _: (
        f"aggregate('sample', 'mean', n) + aggregate('{layer.id()[:3]}' || '{layer.id()[3:]}', 'mean', n)"
    ),
    "a variable": by_variable,
    "a relation": by_relation,
}


@pytest.mark.parametrize("name", ["Tom's marks", "Tom''s marks", 'the "old\\new" marks'])
@pytest.mark.parametrize("way", ["expression", "property", "virtual field"])
@pytest.mark.parametrize("spell", EXPRESSIONS.values(), ids=EXPRESSIONS)
def test_a_layer_that_an_expression_reads(spell, way, name, tmp_path, project):
    path = saved(tmp_path / "marks.gpkg")
    marks, source = project.addMapLayers([QgsVectorLayer(path, name), points(LON, LAT)])
    height = spell(marks, project)
    if way == "virtual field":
        source.addExpressionField(height, make_fields(h=float).at(0))
    height = {"expression": height, "property": QgsProperty.fromExpression(height), "virtual field": "h"}[way]
    assert would_overwrite(
        refusal("factors", INPUT=source, HEIGHT=height, OUTPUT=path), "INPUT" if way == "virtual field" else "HEIGHT"
    )


def test_a_layer_that_it_does_not_read_may_be_replaced(tmp_path, project):
    path = saved(tmp_path / "old.gpkg")
    source, *_ = project.addMapLayers([points(LON, LAT), QgsVectorLayer(path, "old")])
    written = output("factors", INPUT=source, HEIGHT="aggregate('sample', 'mean', n)", OUTPUT=path)
    assert "scale_grnd" in QgsVectorLayer(written).fields().names()


@pytest.mark.parametrize("name", ["map.qgs", "map.qgz"])
def test_the_open_project(name, tmp_path, project):
    assert project.write(str(tmp_path / name))
    assert said(refusal("design", INPUT=points(LON, LAT), REPORT=str(tmp_path / name)), HOLDS_PROJECT)


def test_the_geopackage_that_holds_it(tmp_path, project):
    path = saved(tmp_path / "all.gpkg")
    assert project.write(f"geopackage:{path}?projectName=map")
    for destination in (path, table(path, "qgis_projects")):
        assert said(refusal("krovak", INPUT=points(LON, LAT), OUTPUT=destination), HOLDS_PROJECT)
    with pytest.raises(Unwritable) as refused:
        refuse_if_read(tmp_path / "all.gpkg")
    assert said(refused.value, HOLDS_PROJECT)
    output("krovak", INPUT=points(LON, LAT), OUTPUT=table(path, "result"))
    assert project.read(f"geopackage:{path}?projectName=map")


@pytest.mark.parametrize(("name", "as_table"), [("a.shp", False), ("a.gpkg", False), ("a.gpkg", True)])
def test_a_layer_with_unsaved_edits(name, as_table, tmp_path, project):
    path = saved(tmp_path / name, "a")
    edited, destination = project.addMapLayer(QgsVectorLayer(path, "parcels")), table(path, "a") if as_table else path
    assert edited.startEditing() and edited.deleteFeature(1)
    assert said(refusal("krovak", INPUT=points(LON, LAT), OUTPUT=destination), BEING_EDITED)["name"] == "parcels"
    assert edited.commitChanges() and edited.featureCount() == 3
    assert QgsVectorLayer(output("krovak", INPUT=points(LON, LAT), OUTPUT=destination)).featureCount() == 4
