"""An output replaces its namesake and what describes that, and nothing else, on any kind of disk."""

import os
import shutil
import sqlite3
from contextlib import closing, nullcontext
from pathlib import Path

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsVectorLayer

from projection_lab.core.gis.compat.qgis_versions import store_default_style
from support import column, output, points
from tools.session import run

LON, LAT = [14.42, 14.61, 14.28, 14.38], [50.08, 50.2, 50.83, 50.75]


def marks(count=4):
    return points(LON[:count], LAT[:count], "EPSG:4156")


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


@pytest.mark.parametrize(("old", "new"), [("Masse", "Maße"), ("body", "čáry")])
@pytest.mark.parametrize("ending", ["gpkg", "sqlite"])
def test_a_table_whose_name_sqlite_tells_apart_stays(old, new, ending, tmp_path):
    path = tmp_path / f"all.{ending}"
    for name, count in ((old, 4), (new, 3), (new, 2)):
        run("krovak", INPUT=marks(count), OUTPUT=table(path, name))
    with closing(sqlite3.connect(path)) as database:
        assert [database.execute(f'SELECT COUNT(*) FROM "{name}"').fetchone()[0] for name in (old, new)] == [4, 2]


@pytest.mark.parametrize("is_undone", [False, True])
def test_the_stored_style_of_a_table_stays(is_undone, tmp_path):
    given = {"CRS": "EPSG:5514", "OUTPUT": table(tmp_path / "a.gpkg", "a"), "AXES": table(tmp_path / "b.gpkg", "b")}
    source = run("tissot", POINTS=marks(4), **given)["OUTPUT"]
    styled = QgsVectorLayer(source, "mine")
    styled.setOpacity(0.25)
    store_default_style(styled, "")
    del styled
    if is_undone:
        with closing(sqlite3.connect(tmp_path / "b.gpkg")) as database:
            refusing = "BEGIN SELECT RAISE(ABORT, 'frozen'); END"
            database.execute(f"CREATE TRIGGER frozen BEFORE UPDATE OF table_name ON gpkg_contents {refusing}")
    with pytest.raises(QgsProcessingException, match="frozen") if is_undone else nullcontext():
        run("tissot", POINTS=marks(2), **given)
    reopened = QgsVectorLayer(source)
    assert (reopened.opacity(), reopened.featureCount()) == (0.25, 4 if is_undone else 2)


@pytest.mark.parametrize("ending", ["SHP", "TAB"])
def test_an_extension_in_capitals_is_no_full_disk(ending, tmp_path):
    run("krovak", INPUT=marks(), OUTPUT=str(tmp_path / f"marks.{ending}"))
    assert QgsVectorLayer(str(tmp_path / f"marks.{ending.lower()}")).featureCount() == 4


def test_the_fields_of_an_old_gml_go(tmp_path):
    path = run("krovak", INPUT=marks(), OUTPUT=str(tmp_path / "out.gml"))["OUTPUT"]
    (tmp_path / "out.xsd").unlink()
    gdal.OpenEx(path, open_options=["WRITE_GFS=YES"]).GetLayer(0)
    assert (tmp_path / "out.gfs").exists()
    assert (
        "scale_par" in QgsVectorLayer(output("factors", INPUT=marks(), CRS="EPSG:5514", OUTPUT=path)).fields().names()
    )


@pytest.mark.parametrize("is_erdas", [False, True])
def test_the_pyramids_of_an_old_raster_go(is_erdas, tmp_path):
    path = run("raster", CRS="EPSG:5514", WIDTH=300, OUTPUT=str(tmp_path / "scale.tif"))["OUTPUT"]
    gdal.SetThreadLocalConfigOption("USE_RRD", str(is_erdas))
    try:
        gdal.Open(path).BuildOverviews("NEAREST", [2])
    finally:
        gdal.SetThreadLocalConfigOption("USE_RRD", None)
    assert len(list(tmp_path.iterdir())) == 2
    run("raster", CRS="EPSG:5514", WIDTH=300, MEASURES=[3], OUTPUT=path)
    assert [file.name for file in tmp_path.iterdir()] == ["scale.tif"]


def test_a_namesake_of_pyramids_stays(tmp_path):
    (tmp_path / "scale.aux").write_text("of a paper")
    for _ in range(2):
        run("raster", CRS="EPSG:5514", WIDTH=20, OUTPUT=str(tmp_path / "scale.tif"))
    assert (tmp_path / "scale.aux").read_text() == "of a paper"


def test_the_column_types_of_an_old_csv_go(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("a,b,c,d,e\n1,2,3,4,5\n")
    path.with_suffix(".csvt").write_text(",".join(["Integer"] * 5))
    expected = column(output("factors", INPUT=marks(), CRS="EPSG:5514"), "scale_par")
    written = QgsVectorLayer(output("factors", INPUT=marks(), CRS="EPSG:5514", OUTPUT=str(path)))
    assert column(written, "scale_par").astype(float) == pytest.approx(expected, abs=1e-9)


def test_a_disk_that_has_no_permissions_to_set(tmp_path, monkeypatch):
    """A network share or a memory stick may refuse them."""

    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(shutil, "copymode", refuse)
    (path := tmp_path / "grid.prj").write_text("old")
    run("design", INPUT=marks(), FAMILY=1, PRJ=str(path))
    assert path.read_text().startswith("PROJCS")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no such files")
def test_a_device_needs_no_draft_beside_it(tmp_path, monkeypatch):
    """An ordinary user may not make a folder beside /dev/null or /dev/stdout."""

    def mkdir(path, *others, make=os.mkdir):
        if Path(path).parent == tmp_path:
            raise PermissionError(13, "Permission denied")
        make(path, *others)

    os.mkfifo(pipe := tmp_path / "pipe.prj")
    with open(pipe, "rb+", buffering=0) as reader:
        monkeypatch.setattr(os, "mkdir", mkdir)
        run("design", INPUT=marks(), FAMILY=1, PRJ=str(pipe))
        assert reader.read(6) == b"PROJCS" and pipe.is_fifo()
