"""Whatever stops a run, and whenever, its destinations are all as they were or all new, and no draft is left."""

import itertools
import os
import sqlite3
from contextlib import closing, nullcontext, suppress
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsRemappingSinkDefinition,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from disks import files_of_at_most, postgis, room_for, small_disk
from messages import said
from projection_lab.core.errors import Unwritable
from projection_lab.core.gis.writing.files import write_text
from projection_lab.core.gis.writing.reading_back import not_whole
from projection_lab.core.gis.writing.transaction import DISK_FULL
from projection_lab.ui.algorithms.framework.running import CANCELLED_TOO_LATE
from projection_lab.ui.algorithms.outputs.writer import REFUSED_FEATURES
from projection_lab.ui.dock.live.keep import save_layers
from support import Log, box, column, logged, open_files, output, points, refusal, vertices
from tools.peer import Peer
from tools.session import run, run_and_load

KB = 1024


def marks(count, **options):
    return points(*np.random.default_rng(count).uniform([13, 49], [18, 51], (count, 2)).T, "EPSG:4156", **options)


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def contents(folder):
    """The contents of every file.

    A database counts by its rows, since a transaction that is rolled back moves its bytes.
    """

    def read(path):
        if path.suffix not in (".gpkg", ".sqlite"):
            return path.read_bytes() if path.is_file() else None
        with closing(sqlite3.connect(path)) as database:
            assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            names = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
            names = [name for name in names if not name.startswith(("sqlite_", "gpkg_spatial_ref_sys", "spatial_ref"))]
            return {name: sorted(map(repr, database.execute(f'SELECT * FROM "{name}"'))) for name in names}

    return {path.relative_to(folder): read(path) for path in Path(folder).rglob("*") if path.name != "filler"}


def succeeds(action):
    with suppress(QgsProcessingException, Unwritable):
        action()
        return True
    return False


def fits(action):
    """True if the action succeeds. A failure must be put down to the disk, in one sentence."""
    try:
        action()
    except (QgsProcessingException, Unwritable) as error:
        reason = said(error, Unwritable)["reason"]
        assert any(said(reason, message) for message in (DISK_FULL, not_whole, REFUSED_FEATURES)) and len(reason) < 150
        return False
    return True


DESTINATIONS = {
    **{ending: f"{{}}/out.{ending}" for ending in ("gpkg", "shp", "fgb", "geojson", "csv", "gml", "xlsx", "tab")},
    "a table": table("{}/out.gpkg", "out"),
    "a table of SQLite": table("{}/out.sqlite", "out"),
}


@pytest.mark.parametrize("destination", DESTINATIONS.values(), ids=DESTINATIONS)
@pytest.mark.parametrize("limit", ["a full disk", "a quota"])
@pytest.mark.slow
@pytest.mark.full_disk
def test_a_layer_is_old_or_whole_with_any_amount_of_room(destination, limit, tmp_path):
    with small_disk(tmp_path) if limit == "a full disk" else nullcontext():
        destination, source, outcomes = destination.format(tmp_path), marks(1200), []
        written = output("factors", INPUT=marks(5), CRS="EPSG:5514", OUTPUT=destination)
        before = contents(tmp_path)
        for size in (0, *np.geomspace(30 * KB, 3000 * KB, 24).astype(int).tolist()):
            with room_for(size, tmp_path) if limit == "a full disk" else files_of_at_most(max(size, 20 * KB)):
                outcomes.append(
                    (fits if limit == "a full disk" else succeeds)(
                        lambda: run("factors", INPUT=source, CRS="EPSG:5514", OUTPUT=destination)
                    )
                )
            if outcomes[-1]:
                break
            assert contents(tmp_path) == before
        assert outcomes[-1] and not outcomes[0]
        expected = Peer("EPSG:5514").measure(*vertices(source))["scale_par"]
        assert column(QgsVectorLayer(written), "scale_par").astype(float) == pytest.approx(expected, abs=1e-9)


WRITERS = {
    "a raster": lambda at: run("raster", CRS="EPSG:5514", WIDTH=300, OUTPUT=f"{at}/out.tif"),
    "Keep": lambda at: save_layers({"lines": marks(900), "ellipses": marks(800)}, at / "out.gpkg"),
    "a report": lambda at: write_text(at / "out.html", "ž" * 100_000),
}


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
@pytest.mark.slow
@pytest.mark.full_disk
def test_any_other_file_is_old_or_whole_with_any_amount_of_room(write, tmp_path):
    with small_disk(tmp_path):
        write(tmp_path)
        (path,) = tmp_path.iterdir()
        size = path.stat().st_size
        for room in np.linspace(0, size - 1, 7).astype(int).tolist():
            before = path.read_bytes()
            with room_for(room, tmp_path):
                assert not fits(lambda: write(tmp_path))
            assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == before


def design(folder, territory, log=None):
    files = {"OUTPUT": f"{folder}/a.shp", "PRJ": f"{folder}/b.prj", "REPORT": f"{folder}/c.html"}
    return run("design", log, INPUT=territory, FAMILY=1, **files)


def tissot(folder, territory, log=None):
    tables = {"OUTPUT": table(f"{folder}/a.gpkg", "a"), "AXES": table(f"{folder}/b.gpkg", "b")}
    return run("tissot", log, CRS="EPSG:5514", EXTENT=territory, SPACING=1, **tables)


def model(folder, territory, log=None):
    names = ("design:projected", "lines:equideformates", "tissot:indicatrices")
    files = {name: f"{folder}/{name.partition(':')[0]}.gpkg" for name in names}
    return run("design_and_draw", log, territory=territory, family=1, **files)


@pytest.mark.parametrize("job", [design, model])
@pytest.mark.parametrize("percent", [0, 45, 60, 95])
def test_cancel_leaves_every_output_old_or_every_one_new(job, percent, tmp_path):
    job(tmp_path, box(13, 49, 15, 51))
    before, log = contents(tmp_path), Log()
    log.progressChanged.connect(lambda done: done >= percent and log.cancel())
    results = job(tmp_path, box(15, 48, 19, 50), log)
    assert results == {} if log.isCanceled() else percent == 95
    assert (contents(tmp_path) == before) == log.isCanceled() and len(before) > 1


def test_cancel_at_any_moment_when_it_is_looked_for_leaves_the_old_tables(tmp_path):
    tissot(tmp_path, box(13, 49, 15, 51))
    before = contents(tmp_path)
    for moment in range(99):
        log, looks = Log(), itertools.count()
        log.isCanceled = lambda looks=looks, moment=moment: next(looks) >= moment
        if tissot(tmp_path, box(15, 48, 19, 50), log):
            break
        assert contents(tmp_path) == before
    after = contents(tmp_path)
    assert moment > 5 and [after[name] != before[name] for name in after] == [True, True]


def test_cancel_is_ignored_once_the_swapping_has_started(tmp_path, monkeypatch):
    design(tmp_path, box(13, 49, 15, 51))
    before, log, replace = contents(tmp_path), Log(), os.replace
    monkeypatch.setattr(os, "replace", lambda *paths: (log.cancel(), replace(*paths)))
    design(tmp_path, box(15, 48, 19, 50), log)
    after = contents(tmp_path)
    assert all(after[Path(name)] != before[Path(name)] for name in ("a.shp", "a.prj", "b.prj", "c.html"))
    assert said(log.warnings, CANCELLED_TOO_LATE)


def test_a_file_that_cannot_be_moved_has_all_the_others_restored(tmp_path, monkeypatch):
    """Windows does not move a file that is open. Each move in turn is the one that fails."""
    territory, moves, replace, still_open = box(15, 48, 19, 50), [], os.replace, []
    files = {"OUTPUT": f"{tmp_path}/a.shp", "AXES": f"{tmp_path}/b.gpkg", "CRS": "EPSG:5514", "SPACING": 1}
    run("tissot", **files)
    (tmp_path / "a.sbn").write_text("an old index")
    before = contents(tmp_path)

    def move(source, target):
        moves.append(source)
        still_open.extend(open_files(tmp_path))
        if len(moves) == failing:
            raise PermissionError
        replace(source, target)

    monkeypatch.setattr(os, "replace", move)
    for failing in range(1, 30):  # noqa: B007
        moves.clear()
        if succeeds(lambda: run("tissot", **files, EXTENT=territory)):
            break
        assert contents(tmp_path) == before
    assert 10 < failing < 29 and still_open == [] and not (tmp_path / "a.sbn").exists()


def test_a_table_that_cannot_be_replaced_has_the_others_restored(tmp_path):
    tissot(tmp_path, box(13, 49, 15, 51))
    with closing(sqlite3.connect(tmp_path / "b.gpkg")) as database:
        refusing = "BEGIN SELECT RAISE(ABORT, 'frozen'); END"
        database.execute(f"CREATE TRIGGER frozen BEFORE UPDATE OF table_name ON gpkg_contents {refusing}")
    before = contents(tmp_path)
    with pytest.raises(QgsProcessingException, match=r"AXES.*frozen"):
        tissot(tmp_path, box(15, 48, 19, 50))
    assert contents(tmp_path) == before


def test_a_replaced_table_keeps_its_neighbours_its_views_and_an_index(tmp_path, project):
    path = output("native:savefeatures", INPUT=marks(5), OUTPUT=str(tmp_path / "all.gpkg")).split("|")[0]
    source = project.addMapLayer(QgsVectorLayer(path, "marks"))
    run_and_load("krovak", INPUT=marks(3), OUTPUT=table(path, "Result"))
    package = ogr.Open(path, update=True)
    package.ExecuteSQL("CREATE VIEW seen AS SELECT n FROM result")
    del package
    results = run("smahel", INPUT=source, OUTPUT=table(path, "result"))
    written, expected = QgsVectorLayer(results["OUTPUT"]), output("smahel", INPUT=source)
    assert vertices(written).tolist() == vertices(expected).tolist() and "smahel" in results["CRS"]
    assert written.crs() == expected.crs() and written.extent().contains(expected.extent().buffered(-1))
    assert len(list(written.getFeatures(expected.extent().buffered(1)))) == 5 == source.featureCount()
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT COUNT(*) FROM seen, rtree_result_geom").fetchall() == [(25,)]
        for listing in ("sqlite_master", "gpkg_contents", "gpkg_extensions", "gpkg_ogr_contents"):
            assert "projlab" not in repr(database.execute(f"SELECT * FROM {listing}").fetchall())


@pytest.mark.parametrize("ending", ["xlsx", "ods", "sqlite"])
def test_two_tables_of_another_container_leave_its_others(ending, tmp_path):
    path = tmp_path / f"all.{ending}"
    for name in ("oldest", "older"):
        given = {"INPUT": marks(3), "EXPRESSION": "1", "OUTPUT": table(path, name)}
        if not succeeds(lambda given=given: run("native:extractbyexpression", **given)):
            pytest.skip("this QGIS cannot write such a table")
    for _ in range(2):
        run("tissot", CRS="EPSG:5514", SPACING=2, OUTPUT=table(path, "ellipses"), AXES=table(path, "axes"))
    dataset = ogr.Open(str(path))
    counts = {sheet.GetName(): sheet.GetFeatureCount() for sheet in dataset}
    assert counts["older"] >= 3 and counts["axes"] == 2 * counts["ellipses"] > 0 and len(counts) == 4


def test_a_table_of_spatialite(tmp_path):
    path = tmp_path / "all.sqlite"
    ogr.GetDriverByName("SQLite").CreateDataSource(str(path), ["SPATIALITE=YES", "INIT_WITH_EPSG=NO"]).FlushCache()
    uri = f"dbname='{path}' table=\"My marks\" (shape)"
    for count in (3, 7):
        output("krovak", INPUT=marks(count), OUTPUT=f"spatialite://{uri}")
    written = QgsVectorLayer(uri, "", "spatialite")
    assert vertices(written) == pytest.approx(Peer("EPSG:5514").place(*vertices(marks(7))), abs=1e-3)
    assert written.fields().names() == ["pk", "n"] and written.crs().authid() == "EPSG:5514"


@pytest.mark.slow
def test_tables_of_postgis(tmp_path):
    with postgis() as server:

        def counts():
            names = server.executeSql("SELECT f_table_name FROM geometry_columns WHERE f_table_name <> 'seen'")
            return {name: server.executeSql(f'SELECT COUNT(*) FROM "{name}"')[0][0] for (name,) in names}

        names = {"OUTPUT": "Tom's ellipses", "AXES": "axes"}
        given = {key: f'postgres://{server.uri()} table="public"."{name}" (geom)' for key, name in names.items()}
        for count in (3, 7):
            results = run("tissot", CRS="EPSG:5514", POINTS=marks(count), **given)
            assert counts() == {"Tom's ellipses": count, "axes": 2 * count}
        assert '"public"."axes"' in results["AXES"]
        server.executeSql("CREATE VIEW seen AS SELECT * FROM axes")
        assert "view seen depends" in refusal("tissot", CRS="EPSG:5514", POINTS=marks(2), **given)
        assert counts() == {"Tom's ellipses": 7, "axes": 14}


@pytest.mark.parametrize("destination", ["{}/out.shp", table("{}/out.gpkg", "out")], ids=["file", "table"])
def test_appended_features_come_only_with_a_run_that_succeeds(destination, tmp_path):
    written = output("krovak", INPUT=marks(3), OUTPUT=destination.format(tmp_path))
    appending, mapping = QgsProcessingOutputLayerDefinition(destination.format(tmp_path)), QgsRemappingSinkDefinition()
    mapping.addMappedField("n", QgsProperty.fromExpression("attribute($currentfeature, 'n')"))
    appending.setRemappingDefinition(mapping)
    log = Log()
    log.progressChanged.connect(lambda done: done > 50 and log.cancel())
    assert run("krovak", log, INPUT=marks(5000), OUTPUT=appending) == {}
    output("krovak", INPUT=marks(2), OUTPUT=appending)
    assert column(QgsVectorLayer(written), "n").tolist() == [0, 1, 2, 0, 1]


@pytest.mark.parametrize("ending", QgsVectorFileWriter.supportedFormatExtensions())
@pytest.mark.slow
def test_reading_back_refuses_no_format_that_qgis_writes_whole(ending, tmp_path):
    source = output("factors", INPUT=marks(9), CRS="EPSG:5514")
    is_writable = succeeds(
        lambda: output("native:extractbyexpression", INPUT=source, EXPRESSION="1", OUTPUT=f"{tmp_path}/a.{ending}")
    )
    is_whole = is_writable and (ending == "sql" or QgsVectorLayer(f"{tmp_path}/a.{ending}").featureCount() == 9)
    if is_whole:
        output("factors", INPUT=marks(9), CRS="EPSG:5514", OUTPUT=f"{tmp_path}/b.{ending}")
    else:
        succeeds(lambda: output("factors", INPUT=marks(9), CRS="EPSG:5514", OUTPUT=f"{tmp_path}/c.{ending}"))
    assert any(tmp_path.glob("b.*")) == is_whole and not any(tmp_path.glob(".*"))


def test_a_link_stays_a_link_and_a_file_keeps_its_permissions(tmp_path):
    (real := tmp_path / "real.prj").write_text("old")
    real.chmod(0o640)
    (link := tmp_path / "link.prj").symlink_to(real)
    assert run("design", INPUT=marks(9), FAMILY=1, PRJ=str(link))["PRJ"] == str(link)
    assert link.is_symlink() and real.read_text().startswith("PROJCS") and real.stat().st_mode & 0o777 == 0o640


def test_a_virtual_path_of_gdal():
    results, _ = logged("raster", CRS="EPSG:5514", WIDTH=20, OUTPUT="/vsimem/scale.tif")
    assert gdal.Open(results["OUTPUT"]).RasterXSize == 20
    assert QgsVectorLayer(output("krovak", INPUT=marks(3), OUTPUT="/vsimem/marks.shp")).featureCount() == 3


def test_an_error_names_the_destination_and_not_its_draft(tmp_path):
    twins = marks(2, fields="Name:integer&field=name:integer", rows=[[1, 2]] * 2)
    message = refusal("krovak", INPUT=twins, OUTPUT=f"{tmp_path}/out.gpkg")
    assert f"{tmp_path}/out.gpkg" in message and "projlab_" not in message and not any(tmp_path.iterdir())
