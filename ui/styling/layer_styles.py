"""The styles of all kinds of output, gathered from their modules."""

from .base_map_styles import style_graticule, style_land, style_outline
from .copied_style import style_like
from .equideformate_styles import style_bands, style_lines
from .indicatrix_styles import style_axes, style_plain_ellipses, style_references
from .legend import class_labels
from .measure_styles import name_measure, show_missing, style_by_measure, style_raster
from .residual_style import style_residuals

__all__ = [
    "class_labels",
    "name_measure",
    "show_missing",
    "style_axes",
    "style_bands",
    "style_by_measure",
    "style_graticule",
    "style_land",
    "style_like",
    "style_lines",
    "style_outline",
    "style_plain_ellipses",
    "style_raster",
    "style_references",
    "style_residuals",
]
