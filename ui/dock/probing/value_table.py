"""The probe's table of measures."""

from __future__ import annotations

import math
from collections.abc import Mapping

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QLabel

from ....core.angles import format_angle
from ....core.distortion.measures import AZIMUTH_TITLE, BY_FIELD, FIELDS
from ....core.gis.drawing.point_reading import GROUND_FIELDS
from ....core.text import tr

_SYMBOLS = dict(zip(FIELDS, ("h", "k", "a", "b", "s", "ω", "θ", "γ", "α")))
#: The rows that make room for those of GROUND_FIELDS when the picture is on the ground.
_ELLIPSOID_ONLY = ("scale_mer", "scale_par", "theta", "azim_max")


class ValueTable(QGridLayout):
    """A name and a value for each measure. The label of a value has the field's name as its objectName."""

    def __init__(self) -> None:
        super().__init__()
        self.setVerticalSpacing(0)
        self.setColumnStretch(0, 1)
        self._rows: dict[str, tuple[QLabel, QLabel]] = {}
        for number, (field, (name, symbol, tip)) in enumerate(_row_texts().items()):
            label = QLabel(f"{name}, {symbol}" if symbol else name, minimumWidth=1, toolTip=f"{tip} ({field})")
            self._rows[field] = label, QLabel(objectName=field, alignment=Qt.AlignmentFlag.AlignRight)
            for place, widget in enumerate(self._rows[field]):
                self.addWidget(widget, number, place)

    def fill(self, values: Mapping[str, float], *, is_on_ground: bool) -> None:
        """Shows the values, which are given by field. Rows are hidden before others appear, so nothing jumps."""
        hidden = _ELLIPSOID_ONLY if is_on_ground else GROUND_FIELDS
        for field, (label, cell) in sorted(self._rows.items(), key=lambda row: row[0] not in hidden):
            cell.setText(_value_text(field, values.get(field, math.nan)))
            for widget in (label, cell):
                widget.setVisible(field not in hidden)


def _row_texts() -> dict[str, tuple[str, str, str]]:
    """The name, the symbol and the tooltip of each row, by field."""
    titles = {**{field: tr(measure.title) for field, measure in BY_FIELD.items()}, "azim_max": tr(AZIMUTH_TITLE)}
    names = (
        tr("Meridian"),
        tr("Parallel"),
        tr("Maximum"),
        tr("Minimum"),
        tr("Area"),
        tr("Angles"),
        tr("Graticule angle"),
        tr("Convergence"),
        tr("Major axis"),
    )
    return {
        "altitude": (tr("Height"), "", tr("The typed height or the DEM's, in metres")),
        "scale_grid": (tr("Grid factor"), "", tr("Grid distance divided by ellipsoidal distance")),
        "scale_height": (tr("Elevation factor"), "", tr("Ellipsoidal distance divided by ground distance")),
        "scale_grnd": (
            titles["scale_grnd"],
            "",
            tr("Grid factor times elevation factor: grid distance divided by ground distance"),
        ),
        **{field: (name, _SYMBOLS[field], titles[field]) for field, name in zip(FIELDS, names)},
    }


def _value_text(field: str, value: float) -> str:
    if math.isnan(value):
        return "–"
    if field == "altitude":
        return f"{value:.1f} m".replace("-", "−")
    if field.startswith("scale"):
        return f"{value:.9f}"
    if field == "omega" and value < 1 / 60:
        return f"{value * 3600:.4f}″"
    return f"{value:.2f}°" if field == "azim_max" else format_angle(value, None, 2)
