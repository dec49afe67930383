"""No output destroys an input or another output, and a run that does not finish destroys nothing."""

import os
import sqlite3
import zipfile
from contextlib import closing

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QUrl

from messages import names, said
from projection_lab.core.errors import Unwritable
from projection_lab.core.gis.layers.storage import Source, storage_of
from projection_lab.core.gis.writing.destination import Destination
from projection_lab.ui.algorithms.framework import running
from projection_lab.ui.algorithms.outputs.destinations import OVERWRITES_OUTPUT
from support import Log, column, layer, logged, open_files, output, points, refusal, vertices, would_overwrite
from tools.peer import Peer
from tools.session import run

LON, LAT = [14.42, 16.61, 18.28, 13.38], [50.08, 49.2, 49.83, 49.75]


def saved(path, name="pts"):
    path.parent.mkdir(exist_ok=True)
    written = output("native:savefeatures", INPUT=points(LON, LAT, "EPSG:4156"), OUTPUT=str(path), LAYER_NAME=name)
    return f"{path}|layername={name}" if path.suffix in (".gpkg", ".sqlite") else written.split("|")[0]


def table(path, name, provider="ogr"):
    """A table of a file, spelled as "Save to GeoPackage" spells it."""
    escaped = str(path).replace("\\", "\\\\").replace("'", "\\'")
    return f"{provider}:dbname='{escaped}' table=\"{name}\" (geom)"


def is_whole(source):
    opened = QgsVectorLayer(source)
    return opened.crs().isGeographic() and np.allclose(vertices(opened), [LON, LAT], rtol=0, atol=1e-9)


def linked(folder, make):
    make(folder / "in.gpkg", folder / "link.gpkg")
    return table(folder / "link.gpkg", "pts")


SPELLINGS = {
    "another case": ("in.gpkg", lambda at: table(at / "in.gpkg", "Pts")),
    "the whole file": ("in.gpkg", lambda at: f"{at}/in.gpkg"),
    "no extension": ("in.gpkg", lambda at: f"{at}/in"),
    "a dot in the name": ("in.2024.gpkg", lambda at: f"{at}/in.2024"),
    "no table": ("in.gpkg", lambda at: f"ogr:{at}/in.gpkg"),
    "a layer name": ("in.gpkg", lambda at: f"{at}/in.gpkg|layername=pts"),
    "a detour": ("in.gpkg", lambda at: table(f"{at}/../{at.name}/./in.gpkg", "pts")),
    "a relative path": ("in.gpkg", lambda _at: "in.gpkg"),
    "a symbolic link": ("in.gpkg", lambda at: linked(at, os.symlink)),
    "a hard link": ("in.gpkg", lambda at: linked(at, os.link)),
    "a definition": ("in.gpkg", lambda at: QgsProcessingOutputLayerDefinition(table(at / "in.gpkg", "PTS"))),
    "an expression": ("in.gpkg", lambda _at: QgsProperty.fromExpression("'in' || '.gpkg'")),
    "SpatiaLite": ("in.sqlite", lambda at: table(at / "in.sqlite", "PTS", "spatialite")),
    "a Shapefile in capitals": ("in.shp", lambda at: f"{at}/IN.shp"),
    "a Shapefile's pattern": ("in1.shp", lambda at: f"{at}/in[1].shp"),
    "a Shapefile as a table": ("in.shp", lambda at: table(at / "in.shp", "other")),
    "MapInfo": ("in.tab", lambda at: f"{at}/in.tab"),
}


@pytest.mark.parametrize(("name", "spell"), SPELLINGS.values(), ids=SPELLINGS)
def test_no_spelling_of_the_input_is_written_to(name, spell, tmp_path, monkeypatch):
    folder = tmp_path / "O'Brien ž"
    source = saved(folder / name.replace(".2024", ""))
    if ".2024" in name:  # some releases of Save features refuse such a name
        source = str((folder / "in.gpkg").rename(folder / name))
    monkeypatch.chdir(folder)
    before = vertices(QgsVectorLayer(source)).tolist()
    assert would_overwrite(refusal("krovak", INPUT=source, OUTPUT=spell(folder)), "INPUT")
    assert vertices(QgsVectorLayer(source)).tolist() == before and len(before[0]) == 4


def through_view(path, _project):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE VIEW seen AS SELECT * FROM pts")
        database.execute("INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('seen', 'features', 4156)")
        database.execute("INSERT INTO gpkg_geometry_columns VALUES ('seen', 'geom', 'POINT', 4156, 0, 0)")
    return f"{path}|layername=seen"


def through_vrt(path, _project):
    described = f"<OGRVRTLayer name='pts'><SrcDataSource>{path}</SrcDataSource></OGRVRTLayer>"
    path.with_suffix(".vrt").write_text(f"<OGRVRTDataSource>{described}</OGRVRTDataSource>")
    return str(path.with_suffix(".vrt"))


def through_query(path, project):
    project.addMapLayer(QgsVectorLayer(f"{path}|layername=pts", "marks"))
    return QgsVectorLayer("?query=SELECT%20*%20FROM%20marks", "query", "virtual")


def through_join(path, project):
    joined, source = project.addMapLayers([QgsVectorLayer(f"{path}|layername=pts", "marks"), points(LON, LAT)])
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(joined)
    join.setJoinFieldName("n")
    join.setTargetFieldName("n")
    assert source.addJoin(join)
    return source


def through_selection(path, project):
    source = project.addMapLayer(QgsVectorLayer(f"{path}|layername=pts", "marks"))
    source.selectByIds([1])
    return QgsProcessingFeatureSourceDefinition(source.id(), True)


@pytest.mark.parametrize(
    "read", [through_view, through_vrt, through_query, through_join, through_selection, lambda path, _: str(path)]
)
def test_a_table_that_the_input_reads_is_not_written_to(read, tmp_path, project):
    source = saved(tmp_path / "in.gpkg")
    given = read(tmp_path / "in.gpkg", project)
    assert would_overwrite(refusal("factors", INPUT=given, OUTPUT=table(tmp_path / "in.gpkg", "pts")), "INPUT")
    assert is_whole(source)


def test_an_inputs_archive_or_the_prj_of_its_csv_is_not_written_to(tmp_path):
    saved(tmp_path / "in.shp")
    with zipfile.ZipFile(tmp_path / "in.shp.zip", "w") as archive:
        for extension in ("shp", "shx", "dbf", "prj"):
            archive.write(tmp_path / f"in.{extension}", f"in.{extension}")
    read = storage_of(Source("ogr", f"/vsizip/{tmp_path}/in.shp.zip/in.shp"))
    assert any(map(Destination(f"{tmp_path}/in.shp.zip").storage().would_overwrite, read))
    (tmp_path / "in.csv").write_text("x,y\n14,50\n")
    uri = f"{QUrl.fromLocalFile(str(tmp_path / 'in.csv')).toString()}?xField=x&yField=y&crs=EPSG:4156"
    for name in ("in.shp", "in.csv"):
        assert would_overwrite(
            refusal("krovak", INPUT=QgsVectorLayer(uri, "in", "delimitedtext"), OUTPUT=str(tmp_path / name)), "INPUT"
        )


def test_a_table_on_a_server_is_told_from_its_neighbours():
    (read,) = storage_of(Source("postgres", 'dbname=\'gis\' table="public"."pts" (geom)'))
    verdicts = [
        Destination(f"postgis:dbname='gis' table={name}").storage().would_overwrite(read)
        for name in ('"Pts"', '"out"', '"other"."pts"')
    ]
    assert verdicts == [True, False, False]


@pytest.mark.parametrize(
    ("algorithm", "read", "written"),
    [
        ("fitnetwork", "TARGET_POINTS", "OUTPUT"),
        ("fitnetwork", "SOURCE_POINTS", "RESIDUALS"),
        ("design", "INPUT", "REPORT"),
        ("compare", "INPUT", "OUTPUT"),
        ("tissot", "EXTENT", "AXES"),
        ("equideformates", "EXTENT", "BANDS"),
        ("graticule", "MAP_CRS", "OUTLINE"),
    ],
)
def test_every_input_and_every_output_counts(algorithm, read, written, tmp_path):
    source, others = saved(tmp_path / "in.gpkg"), points(LON, LAT)
    given = {**dict.fromkeys(("INPUT", "SOURCE_POINTS", "TARGET_POINTS"), others), "ID_FIELD": "n", "CRS": "EPSG:5514"}
    given = {**given, "OUTPUT": str(tmp_path / "out.gpkg"), read: source, written: str(tmp_path / "in.gpkg")}
    assert would_overwrite(refusal(algorithm, **given), read)
    assert is_whole(source) and not (tmp_path / "out.gpkg").exists()


def test_a_raster_does_not_replace_the_one_that_gives_its_extent(tmp_path):
    path = output("raster", CRS="EPSG:5514", WIDTH=20, OUTPUT=str(tmp_path / "dem.tif"))
    assert would_overwrite(refusal("raster", CRS="EPSG:5514", EXTENT=path, OUTPUT=path), "EXTENT")


def test_two_outputs_share_a_file_only_as_two_tables(tmp_path):
    path, given = tmp_path / "out.gpkg", {"CRS": "EPSG:5514", "SPACING": 2}
    for first, second in (
        (str(path), str(path.with_suffix(""))),
        (table(path, "a"), table(path, "A")),
        (table(path, "a"), str(path)),
    ):
        assert names(said(refusal("tissot", **given, OUTPUT=first, AXES=second), OVERWRITES_OUTPUT)["name"], "OUTPUT")
    results = run("tissot", **given, OUTPUT=str(path), AXES=table(path, "axes"))
    ellipses, axes = (QgsVectorLayer(f"{path}|layername={name}").featureCount() for name in ("out", "axes"))
    assert axes == 2 * ellipses > 0 and results["AXES"].endswith("axes")


def test_a_result_beside_the_input_may_be_written_again_and_loses_nothing_while_it_waits(tmp_path):
    rows = [
        ["žluťoučký", 2**40, 0.1, QDate(2024, 2, 29), QDateTime(QDate(2024, 1, 1), QTime(12, 30)), True],
        [None] * 6,
    ]
    fields = "a:string&field=b:long&field=c:double&field=d:date&field=e:datetime&field=f:boolean"
    mixed = layer(["PointZM (14 50 300 7)", None], "EPSG:4156", fields=fields, rows=rows)
    source = output("native:savefeatures", INPUT=mixed, OUTPUT=str(tmp_path / "in.gpkg"))
    fresh = QgsVectorLayer(output("krovak", INPUT=source, OUTPUT=table(tmp_path / "fresh.gpkg", "out")))
    for _ in range(2):
        again = QgsVectorLayer(
            output("krovak", INPUT=f"{tmp_path}/in.gpkg|layername=in", OUTPUT=table(tmp_path / "in.gpkg", "out"))
        )
        found, expected = (
            [(feature.attributes(), feature.geometry().asWkt()) for feature in written.getFeatures()]
            for written in (again, fresh)
        )
        assert found == expected and found[0][0][1:5] == rows[0][:4]


def test_even_a_destination_that_the_check_misses_is_not_emptied_before_it_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "check_destinations", lambda *_: [])
    source = saved(tmp_path / "in.gpkg")
    written = QgsVectorLayer(output("krovak", INPUT=source, OUTPUT=table(tmp_path / "in.gpkg", "Pts")))
    assert vertices(written) == pytest.approx(Peer("EPSG:5514").place(LON, LAT), abs=1e-3)


def cancelling():
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 0 and log.cancel())
    return log


def test_a_cancelled_run_leaves_the_older_layer(tmp_path):
    older = saved(tmp_path / "out.gpkg")
    assert (
        run(
            "factors",
            cancelling(),
            INPUT=points(range(3000), [0] * 3000, "EPSG:3857"),
            OUTPUT=str(tmp_path / "out.gpkg"),
        )
        == {}
    )
    assert is_whole(older)


def test_a_cancelled_raster_is_closed_and_then_deleted_and_leaves_the_older_one(tmp_path, monkeypatch):
    path, unlink, still_open = tmp_path / "k.tif", gdal.Unlink, []
    output("raster", CRS="EPSG:5514", WIDTH=20, OUTPUT=str(path))
    before = path.read_bytes()
    monkeypatch.setattr(gdal, "Unlink", lambda name: (still_open.extend(open_files(tmp_path)), unlink(name))[1])
    assert run("raster", cancelling(), CRS="EPSG:5514", OUTPUT=str(path)) == {}
    assert still_open == [] and list(tmp_path.iterdir()) == [path] and path.read_bytes() == before


def test_a_new_raster_does_not_inherit_the_crs_of_the_older_one(tmp_path):
    path, pipeline = str(tmp_path / "k.tif"), run("smahel", INPUT=points(LON, LAT))["CRS"]
    assert (
        "smahel" in gdal.Open(output("raster", CRS=pipeline, WIDTH=20, OUTPUT=path)).GetSpatialRef().ExportToPROJJSON()
    )
    assert (
        gdal.Open(output("raster", CRS="EPSG:5514", WIDTH=20, OUTPUT=path)).GetSpatialRef().GetAuthorityCode(None)
        == "5514"
    )


def test_both_generations_of_qgis_are_offered_geotiff_alone():
    provider = QgsApplication.processingRegistry().providerById("projlab")
    assert provider.supportedOutputRasterLayerFormatAndExtensions() == [("GTiff", "tif"), ("GTiff", "tiff")]
    assert provider.supportedOutputRasterLayerExtensions() == ["tif", "tiff"]


@pytest.mark.parametrize("extension", ["kml", "geojsonl"])
def test_a_format_that_is_always_in_wgs_84_is_right_and_not_warned_of(extension, tmp_path):
    results, log = logged("gausskruger", INPUT=points(LON, LAT), OUTPUT=str(tmp_path / f"out.{extension}"))
    assert log.warnings == "" and "WGS 84" in log.notes
    assert vertices(QgsVectorLayer(results["OUTPUT"])) == pytest.approx(np.array([LON, LAT]), abs=1e-6)
    assert said(refusal("nadenik", INPUT=points(LON, LAT), OUTPUT=str(tmp_path / f"n.{extension}")), Unwritable)


def test_a_name_without_an_extension_keeps_a_repeated_fid(tmp_path):
    source = points(LON, LAT, fields="fid:integer", rows=[[5], [5], [1], [2]])
    assert column(QgsVectorLayer(output("krovak", INPUT=source, OUTPUT=str(tmp_path / "out"))), "fid").tolist() == [
        5,
        5,
        1,
        2,
    ]


@pytest.mark.parametrize("wrap", [str, QgsProcessingOutputLayerDefinition], ids=["text", "definition"])
def test_a_table_of_a_geopackage_keeps_a_repeated_fid(wrap, tmp_path):
    source = points(LON, LAT, fields="fid:integer", rows=[[5], [5], [1], [2]])
    for _ in range(2):
        output("krovak", INPUT=source, OUTPUT=wrap(table(tmp_path / "out.gpkg", "res")))
        assert column(QgsVectorLayer(f"{tmp_path}/out.gpkg|layername=res"), "fid").tolist() == [5, 5, 1, 2]


@pytest.mark.parametrize(
    ("name", "as_table", "source"),
    [
        ("out.gpkg", True, lambda: points(LON, LAT, fields="geom:integer")),
        ("out.gpkg", False, lambda: points(LON, LAT, fields="Name:integer&field=name:integer", rows=[[1, 2]] * 4)),
        ("out.shp", False, lambda: layer(["GeometryCollection (Point (14 50), LineString (14 50, 15 50))"])),
    ],
    ids=["a field named geom", "fields that differ in case", "a collection"],
)
def test_what_the_format_refuses_leaves_the_older_layer(name, as_table, source, tmp_path):
    older, path = saved(tmp_path / name), tmp_path / name
    assert said(refusal("smahel", INPUT=source(), OUTPUT=table(path, "pts") if as_table else str(path)), Unwritable)
    assert is_whole(older)


def test_a_second_output_with_no_folder_leaves_the_older_layer(tmp_path):
    older, given = (
        saved(tmp_path / "out.gpkg"),
        {"OUTPUT": str(tmp_path / "out.gpkg"), "REPORT": str(tmp_path / "no" / "r.html")},
    )
    assert "REPORT" in refusal("design", INPUT=points(LON, LAT), **given) and is_whole(older)


def test_a_layer_that_an_expression_reads_is_an_input(tmp_path, project):
    project.addMapLayer(QgsVectorLayer(saved(tmp_path / "h.gpkg"), "marks"))
    given = {"INPUT": points(LON, LAT), "HEIGHT": "aggregate('marks', 'mean', n)", "OUTPUT": str(tmp_path / "h.gpkg")}
    assert would_overwrite(refusal("factors", **given), "HEIGHT")


def test_an_input_that_names_no_table_reads_the_first_alone(tmp_path):
    for source in (saved(tmp_path / "in.gpkg"), str(tmp_path / "in.gpkg")):
        written = output("krovak", INPUT=source, OUTPUT=table(tmp_path / "in.gpkg", "res"))
    assert QgsVectorLayer(written).featureCount() == 4
