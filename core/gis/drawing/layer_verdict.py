"""Deciding whether a map harms a layer, with no more reading and cutting than that takes."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...errors import LabError
from ...progress import Progress
from ...text import mark, tr
from .cut_features import CutFeatures, cut_features
from .layer_features import LayerFeatures, LayerReading, TooLarge
from .plain_rendering import PlainRendering

CANNOT_BE_CUT = mark("“{layer}” is left uncut: {reason}")


@dataclass(frozen=True)
class LayerVerdict:
    """What is known of one layer on one map."""

    #: The features, if they had to be read. They hold for any map.
    features: LayerFeatures | None = None
    cut: CutFeatures | None = None
    #: Whether QGIS smears any feature, in view or not. None if that is not known.
    has_smears: bool | None = None
    #: True if nothing more can be said until the features are read.
    needs_reading: bool = False
    #: True if the cut features are to be drawn in the layer's place.
    needs_copy: bool = False
    #: True if QGIS smears the layer in the view.
    is_smeared: bool = False
    #: The reason why the layer is left uncut, for the user.
    refusal: str = ""
    is_too_large: bool = False

    @classmethod
    def refused(cls, layer: str, error: LabError) -> LayerVerdict:
        if isinstance(error, TooLarge):
            return cls(refusal=str(error), is_too_large=True)
        return cls(refusal=tr(CANNOT_BE_CUT).format(layer=layer, reason=error))


def judge_unread(plain: PlainRendering, name: str, *, is_cut: bool) -> LayerVerdict:
    """Finds from the layer's extent alone whether its features have to be read, which few layers' do."""
    try:
        is_at_risk = plain.reaches_edge() or plain.may_lose_features() if is_cut else plain.reaches_edge_in_view()
    except LabError as error:
        return LayerVerdict.refused(name, error)
    return LayerVerdict(needs_reading=is_at_risk)


def judge_smearing(
    plain: PlainRendering, reading: LayerReading, has_smears: bool | None, progress: Progress
) -> LayerVerdict:
    """Finds whether QGIS smears the layer in the view. `has_smears` is what an earlier view of this map found."""
    try:
        if has_smears is False or not plain.reaches_edge_in_view():
            return LayerVerdict(has_smears=has_smears)
        has_smears = has_smears or plain.smears(reading, progress)
    except LabError as error:
        return LayerVerdict.refused(reading.snapshot.sourceName(), error)
    return LayerVerdict(has_smears=has_smears, is_smeared=has_smears)


def judge_cut(
    plain: PlainRendering, reading: LayerReading, known: LayerVerdict, is_current: bool, progress: Progress
) -> LayerVerdict:
    """Cuts the layer if the map may harm it. `known` is the last verdict, which `is_current` until an edit."""
    if is_current and (known.needs_copy or known.refusal):
        return known
    features, cut = known.features if is_current else None, known.cut
    try:
        if not (cut or reading.has_gap or plain.reaches_edge() or plain.may_lose_features()):
            return LayerVerdict(features)
        features = features or LayerFeatures(reading, progress)
        if cut is None or (cut.source.crs, cut.source.digest) != (features.crs, features.digest):
            cut = cut_features(features, plain.target, plain.context, progress)
        elif cut.source is not features:
            cut = replace(cut, source=features)
    except LabError as error:
        return LayerVerdict.refused(reading.snapshot.sourceName(), error)
    return LayerVerdict(features, cut, needs_copy=reading.has_gap or cut.meets_edge or plain.loses_features(cut))
