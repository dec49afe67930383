"""No text in a dock of 300 × 800 pixels is clipped, in English or in Czech."""

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QAbstractButton, QCheckBox, QLabel, QStyle, QStyleOptionButton

from projection_lab.ui.translation import Translation

pytestmark = pytest.mark.english


@pytest.fixture(params=["en", "cs"])
def language(request, monkeypatch):
    monkeypatch.setattr(QgsApplication, "locale", lambda: request.param)
    translation = Translation()
    yield
    translation.remove()


def is_clipped(widget):
    if isinstance(widget, QLabel) and widget.wordWrap():
        return widget.heightForWidth(widget.width()) > widget.height()
    room = widget.width()
    if isinstance(widget, QCheckBox):
        option = QStyleOptionButton()
        option.initFrom(widget)
        room = widget.style().subElementRect(QStyle.SubElement.SE_CheckBoxContents, option, widget).width()
    return widget.fontMetrics().horizontalAdvance(widget.text()) > room


def clipped(desk):
    desk.settle()
    for _ in range(8):  # a new size passes through one level of layouts at a time
        QgsApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
    widgets = desk.dock.panel.findChildren((QLabel, QAbstractButton))
    worded = [each for each in widgets if isinstance(each, QLabel) or each.icon().isNull()]
    return [each.text() for each in worded if each.isVisible() and is_clipped(each)]


def test_no_text_is_clipped(language, desk):
    desk.window.resizeDocks([desk.dock], [300], Qt.Orientation.Horizontal)
    desk.window.resize(1200, desk.window.height() + 800 - desk.dock.height())
    panel, long_text = desk.dock.panel, "A long sentence about the map. " * 12
    panel.set_slow(True, "anything")
    assert clipped(desk) == [] and panel.drawing_sign.isVisible()
    desk.choose("study", "conic")
    desk.click("moreParameters")  # which brings a scroll bar
    assert clipped(desk) == []
    desk["RULE"].grab()
    assert desk["RULE"].minimumHeight() > 1.7 * desk["RULE"].fontMetrics().height()  # two lines
    for page in (3, 2, 1):
        desk["pages"].setCurrentIndex(page)
        assert clipped(desk) == []
    for label in (desk["findNote"], desk["summary"]):
        label.setText(long_text)
        assert clipped(desk) == [] and label.visibleRegion().boundingRect() == label.rect()
    assert (desk.dock.width(), desk.dock.height()) == (300, 800)
