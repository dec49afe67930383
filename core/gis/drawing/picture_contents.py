"""The drawn picture of a view: its features, its levels and the words that go with them."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field

from qgis.core import QgsFeature

from ...contours.levels import NO_LEVELS, Levels
from ...distortion.measures import DEFAULT_MEASURE, Measure
from ...distortion.units import AUTOMATIC, Unit
from ...text import format_number, tr
from ..ground.ground import Ground
from ..layers.tables import Table
from ..projectors.base_projector import Projector
from .tissot import IndicatrixSizes

#: The sizes of a picture, and the step of its measure, by name. After a pan, the next keeps those that still suit it.
Choices = dict[str, float]


@dataclass
class Picture:
    """The features drawn for one view, by their role, with the levels, sizes and text that explain them."""

    study: Projector
    canvas: Projector
    measure: Measure = DEFAULT_MEASURE
    levels: Levels = NO_LEVELS
    sizes: IndicatrixSizes = field(default_factory=lambda: IndicatrixSizes(exaggeration=None))
    tables: dict[str, Table] = field(default_factory=dict)
    features: dict[str, list[QgsFeature]] = field(default_factory=dict)
    drawn_levels: list[float] = field(default_factory=list)
    drawn_bands: list[tuple[float, float, str]] = field(default_factory=list)
    has_line_labels: bool = True
    #: The place of the meridians' labels, as a share of their length from the south.
    meridian_labels: float = 0.0
    summary: str = ""
    #: The one unit of everything that is said about lengths.
    length_unit: Unit = AUTOMATIC
    remarks: list[str] = field(default_factory=list)
    #: The maximum relative error of lengths anywhere in the view.
    greatest_error: float = 0.0
    #: The corners of the part of the view that shows the earth, as x + iy.
    bounds: tuple[complex, complex] = (0, 0)
    is_uniform: bool = False
    #: True if the levels and the ellipses suit a territory.
    is_of_territory: bool = False
    #: A place on that territory, near its middle, as x + iy.
    on_territory: complex | None = None
    #: True if little or none of the view is where the CRS is meant to be used.
    is_elsewhere: bool = False
    ground: Ground | None = None
    #: The width over which the terrain of its lines was averaged, in words.
    averaged_over: str = ""

    @property
    def is_blank(self) -> bool:
        """True if nothing could be drawn. The remarks then say why."""
        return not self.summary

    @property
    def has_cartographic_graticule(self) -> bool:
        """True if the graticule is about the pole of an oblique cone, and so marks a standard parallel."""
        return "graticule" in self.tables and "standard" in self.tables["graticule"].fields.names()

    @property
    def choices(self) -> Choices:
        sizes = {name: value for name, value in asdict(self.sizes).items() if value}
        return {**sizes, self.measure.field: self.levels.step}

    @property
    def title(self) -> str:
        """The title of the lines and bands."""
        text = tr("{measure}, on terrain averaged over {width}") if self.averaged_over else "{measure}"
        return text.format(measure=tr(self.measure.title), width=self.averaged_over)

    @property
    def key(self) -> str:
        """The sentences that say what the lines, the colours and the sizes mean."""
        factor, title = self.sizes.exaggeration if "ellipses" in self.tables else None, self.title
        text = tr("{measure} is the same all over the view.") if self.is_uniform else tr("Drawn: {measure}.")
        sentences = [text.format(measure=title)] if self.tables.keys() - {"graticule"} else []
        if factor and factor != 1:
            sentences.append(tr("The ellipses are exaggerated {factor}×.").format(factor=format_number(factor)))
        return " ".join(sentences)
