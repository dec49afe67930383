"""Whether the picture can be read at a glance: what it is made to suit, its unit, and its legend."""

import random
import re

import numpy as np
import pytest
from qgis.core import QgsFillSymbol, QgsMapRendererSequentialJob, QgsMapSettings, QgsPointXY, QgsRectangle
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QFileDialog

from messages import said
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.distortion.summary import LENGTHS, LENGTHS_HERE, OPENINGS
from projection_lab.core.distortion.units import UNITS
from projection_lab.core.gis.drawing.tissot_lattice import LatticeIndicatrices
from projection_lab.core.text import tr
from support import column, legend_of, vertices
from tools.peer import Peer
from tools.session import countries

RATIO, CM_PER_KM, PPM = map([unit.title for unit in UNITS].index, ("Ratio", "cm/km", "ppm"))
SITE = ("EPSG:5514", -743_050, -1_043_300, -742_550, -1_042_800)
PLACES = {
    "EPSG:5514": (-7.4e5, -10.5e5),
    "EPSG:2232": (3.15e6, 1.69e6),
    "EPSG:32633": (4.6e5, 5.5e6),
    "EPSG:3035": (4.6e6, 3e6),
}


def shown(desk):
    layers = {
        role: (layer.name(), legend_of(layer), vertices(layer).round(3).tolist()) for role, layer in desk.live.items()
    }
    return layers, desk["summary"].text(), desk["key"].text(), desk.remarks


def afresh(desk):
    desk.dock.close()
    desk.launcher.action.trigger()
    desk.settle()
    return shown(desk)


def test_a_site_after_another_crs_has_its_ellipses(desk):
    desk.look("EPSG:2232", 3_050_000, 1_600_000, 3_250_000, 1_780_000)
    desk.look(*SITE)
    assert desk.live["ellipses"].featureCount() > 8 and desk.remarks == "" and shown(desk) == afresh(desk)


@pytest.mark.parametrize("seed", range(3))
def test_the_picture_of_a_view_does_not_depend_on_the_way_there(desk, seed):
    rng = random.Random(seed)
    for _ in range(5):
        for step in (*rng.choices(("crs", "zoom", "pan"), k=3), rng.choice(("crs", "zoom", "leap"))):
            view = desk.canvas.extent()
            if step == "crs":
                code = rng.choice(list(PLACES))
                (x, y), half = PLACES[code], 10 ** rng.uniform(2.3, 5.7)
                desk.look(code, x - half, y - half, x + half, y + half)
            elif step == "zoom":
                desk.canvas.zoomByFactor(rng.choice((0.4, 0.7, 1.3, 1.8)))
            else:
                reach = 0.3 if step == "pan" else 2.6
                desk.canvas.setCenter(
                    view.center().project(reach * max(view.width(), view.height()), rng.uniform(0, 360))
                )
            desk.settle()
            assert desk.live["ellipses"].featureCount() > 3 and not said(desk.remarks, LatticeIndicatrices)
        assert shown(desk) == afresh(desk)


def test_with_no_territory_it_suits_the_area_of_use(desk):
    peer = Peer("EPSG:5514")
    lon, lat = (axis.ravel() for axis in np.meshgrid(np.linspace(12.09, 22.56, 500), np.linspace(47.73, 51.06, 200)))
    seen = [desk.canvas.extent().contains(QgsPointXY(*place)) for place in zip(*peer.place(lon, lat))]
    greatest = 1e5 * (peer.measure(lon[seen], lat[seen])["scale_par"].max() - 1)
    text, conformal = desk["summary"].text(), tr(OPENINGS[MapKind.CONFORMAL])
    lengths = tr(LENGTHS).format(range=said(text, LENGTHS)["range"])
    assert text == f"{tr('In the visible part of the area of use')}: {conformal} {lengths}"
    assert desk.length_range == (-10, pytest.approx(greatest, rel=0.05), "cm/km")  # S-JTSK's scale is 0.9999 at least
    ellipses = list(desk.live["ellipses"].getFeatures())
    widths = [feature.geometry().boundingBox().width() for feature in ellipses if feature["scale_par"] < 1.00014]
    assert max(widths) > 1.4 * min(widths) and not desk["zoomThere"].isVisible()


@pytest.mark.parametrize("sides", [(-2e6, -1e6, -1.8e6, -0.8e6), (-2e8, -2e8, 2e8, 2e8)])
def test_outside_the_area_of_use_it_offers_to_zoom_there(desk, sides):
    desk.look("EPSG:5514", *sides)
    assert desk["zoomThere"].isVisible()
    desk.click("zoomThere")
    view = desk.canvas.extent()
    assert view.contains(QgsRectangle(-9e5, -13.3e5, -1.7e5, -9.4e5)) and view.width() < 9e5 and desk.remarks == ""


@pytest.mark.parametrize("view", [SITE, ("EPSG:32633", 458_000, 5_548_000, 458_200, 5_548_150)])
def test_a_site_gets_one_number_and_one_colour(desk, view):
    desk.click("bands")
    desk.look(*view)
    peer, centre = Peer(view[0]), desk.canvas.center()
    ppm = 1e6 * (peer.measure(*peer.locate(np.array([centre.x()]), np.array([centre.y()])))["scale_par"][0] - 1)
    number = f"−{-ppm:.0f} ppm"
    assert desk["summary"].text() == f"{tr(OPENINGS[MapKind.CONFORMAL])} {tr(LENGTHS_HERE).format(range=number)}"
    assert desk.remarks == ""
    assert legend_of(desk.live["ellipses"]) == [number]
    assert desk.live["lines"].featureCount() == desk.live["bands"].featureCount() == 0
    desk.type("interval", "0.05")
    assert desk.live["lines"].featureCount() > 2


def test_automatic_lines_are_never_closer_than_one_ppm(desk):
    desk.look("EPSG:32633", 457_000, 5_548_000, 460_000, 5_550_000)
    assert np.diff(np.unique(column(desk.live["lines"], "level"))) == pytest.approx(1e-6)


def test_no_band_holds_both_signs(desk):
    desk.click("bands")
    desk.look("EPSG:32627", 290_000, 6_980_000, 910_000, 7_460_000)
    low, high = (column(desk.live["bands"], name) for name in ("level_min", "level_max"))
    assert low.min() < 1 < high.max() and not ((low < 1) & (high > 1)).any()


def test_the_bands_hold_what_their_labels_say(desk):
    desk.click("bands")
    desk.look("EPSG:2193", 1_000_000, 4_700_000, 2_200_000, 6_250_000)
    peer = Peer("EPSG:2193")
    for feature in desk.live["bands"].getFeatures():
        scales = peer.measure(*peer.locate(*vertices(feature.geometry())))["scale_par"]
        assert feature["level_min"] - 2e-5 < scales.min() and scales.max() < feature["level_max"] + 2e-5
    assert desk.live["bands"].featureCount() > 4


def units_on_screen(desk):
    desk.canvas.xyCoordinates.emit(QgsPointXY(*Peer("EPSG:5514").place(16.9, 50.15)))  # where it is under 10 ppm
    desk.settle()
    table, form = desk["ranking"], desk["overrides"].layout()
    texts = [desk["summary"].text(), desk["probeHeadline"].text(), form.labelForField(desk["interval"]).text()]
    texts += [*column(desk.live["lines"], "label"), *legend_of(desk.live["ellipses"])]
    texts += [table.item(row, 1).text() for row in range(table.rowCount())]
    return {tuple(re.findall(r"c?m/km|ppm|%", text)) for text in texts if text != "–"}


def test_one_unit_is_on_the_whole_screen_and_in_the_report_and_is_remembered(desk, tmp_path, monkeypatch):
    def search():
        desk.choose_territory(desk.project.addMapLayer(countries("CZE")))
        desk.click("findBest")

    def report():
        desk.click("saveReport")
        body = re.sub(r"1 cm/km \w+ 10 ppm", "", path.read_text(encoding="utf-8"))
        path.unlink()
        return set(re.findall(r"c?m/km|ppm", body))

    path = tmp_path / "report.html"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(path), ""))
    search()
    assert units_on_screen(desk) == {("cm/km",)} and float(desk["interval"].placeholderText()) >= 1
    desk.choose("unit", PPM)
    assert units_on_screen(desk) == {("ppm",)} and report() == {"ppm"}
    desk.choose("measure", "converg")
    assert "ppm" in desk["summary"].text() and "°" in column(desk.live["lines"], "label")[0]
    desk.choose("measure", "")
    assert desk["unit"].currentText() == "ppm"
    desk.project.clear()
    desk.look()
    search()
    assert desk["unit"].currentText() == "ppm" and report() == {"ppm"}


def test_a_typed_interval_is_in_the_unit_on_show_and_keeps_its_lines_in_another(desk):
    def levels():
        return np.unique(column(desk.live["lines"], "level")).tolist()

    desk.type("interval", "20")
    before = levels()
    assert np.diff(before) == pytest.approx(2e-4) and desk["unit"].currentText() == "cm/km"
    desk.type("interval", "")
    assert desk["unit"].currentText() == tr("Automatic")
    desk.type("levels", "-5; 12,5")
    for unit, text in ((PPM, "−50; 125"), (RATIO, "0.99995; 1.000125"), (CM_PER_KM, "−5; 12.5")):
        desk.choose("unit", unit)
        assert desk["levels"].text() == text and levels() == [0.99995, 1.000125]


@pytest.mark.parametrize("view", [(), ("EPSG:8857", -2e7, -1e7, 2e7, 1e7), ("EPSG:3395", -2e6, -1e6, 5e6, 8e6)])
def test_the_legend_has_one_ramp_and_no_class_that_cannot_occur(desk, view):
    desk.look(*view)
    ranges, values = (
        desk.live["ellipses"].renderer().ranges(),
        column(desk.live["ellipses"], desk.picture.measure.field),
    )
    assert ranges[0].lowerValue() <= values.max() <= ranges[0].upperValue()
    assert ranges[-1].lowerValue() <= values.min() <= ranges[-1].upperValue()
    assert [role for role, layer in desk.live.items() if len(legend_of(layer)) > 3] == ["ellipses"]
    desk.click("bands")
    assert [role for role, layer in desk.live.items() if len(legend_of(layer)) > 3] == ["bands"]


def lightness(desk, layers, background):
    settings = QgsMapSettings(desk.canvas.mapSettings())
    settings.setLayers(layers)
    settings.setBackgroundColor(QColor(background))
    settings.setFlag(QgsMapSettings.Flag.DrawLabeling, False)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8).reshape(-1, 4)
    return pixels[:, :3] @ [0.07, 0.72, 0.21] / 255


@pytest.mark.parametrize("background", ["#10151c", "#5c6846", "#808080", "white"])
@pytest.mark.parametrize("role", ["lines", "ellipses", "references", "graticule"])
def test_strokes_stand_out_on_any_background(desk, role, background):
    desk.click("graticule")
    drawn = lightness(desk, [desk.live[role]], background)
    contrast = np.abs(drawn - lightness(desk, [], background))
    assert np.quantile(contrast[contrast > 0.01], 0.9) > 0.17


def test_bands_leave_borders_most_of_their_contrast(desk):
    land = desk.project.addMapLayer(countries("CZE"))
    land.renderer().setSymbol(
        QgsFillSymbol.createSimple({"style": "no", "outline_color": "black", "outline_width": "1"})
    )
    desk.click("bands")
    is_border = lightness(desk, [land], "white") < 0.01
    under, beside = (lightness(desk, [desk.live["bands"], *more], "white") for more in ([land], []))
    assert is_border.sum() > 1000 and (beside - under)[is_border].min() > 0.6


@pytest.mark.parametrize("code", ["EPSG:3031", "EPSG:3413"])
def test_meridians_are_labelled_away_from_the_pole(desk, code):
    desk.click("graticule")
    desk.look(code, -3e6, -3e6, 3e6, 3e6)
    desk.canvas.refresh()
    desk.canvas.waitWhileRendering()
    labels = desk.canvas.labelingResults().labelsWithinRect(desk.canvas.extent())
    distances = [label.labelRect.center().distance(0, 0) for label in labels if re.search("°[EW]", label.labelText)]
    assert len(distances) > 8 and min(distances) > 2e6


def test_lines_go_on_beyond_the_area_of_use(desk):
    desk.look("EPSG:32633", 60_000, 6_000_000, 540_000, 6_420_000)  # Denmark, which is mostly in the next zone
    assert (
        tr("In the visible part of the area of use") in desk["summary"].text()
        and vertices(desk.live["lines"])[0].min() < 150_000
    )
