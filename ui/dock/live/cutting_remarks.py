"""What the dock says of layers that are smeared, or left uncut."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from qgis.gui import QgsMapCanvas

from ....core.text import mark, tr
from .canvas_layers import is_being_edited
from .followed_layer import FollowedLayer

SMEARED = mark("“{layer}” crosses an edge of this map, and is smeared.")
SEVERAL_SMEARED = mark("“{layer}” and other layers cross an edge of this map, and are smeared.")
BEING_EDITED = mark("“{layer}” is drawn uncut while you use an editing tool.")


def smearing(layers: Sequence[FollowedLayer]) -> str:
    """The sentence that names a smeared layer, or an empty string if none is."""
    names = [followed.layer.name() for followed in layers if followed.verdict.is_smeared]
    return tr(SEVERAL_SMEARED if names[1:] else SMEARED).format(layer=names[0]) if names else ""


def why_uncut(layers: Sequence[FollowedLayer], canvas: QgsMapCanvas) -> Iterator[str]:
    """A sentence for each layer that needs cutting and is drawn without it."""
    for followed in layers:
        if followed.stand_in is not None and is_being_edited(canvas, followed.layer):
            yield tr(BEING_EDITED).format(layer=followed.layer.name())
        elif followed.verdict.refusal:
            yield followed.verdict.refusal
