"""The public way to turn any CRS into a pair of functions on arrays, between its own ellipsoid and its map."""

from __future__ import annotations

import re
from functools import lru_cache

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..errors import LabError, ParameterError
from ..geobox import WORLD
from ..text import tr
from .compat.qgis_versions import crs_text
from .crs.lifetime import at_epoch, epoch_of, lasting_crs
from .crs.name_in_words import is_nameless, name_in_words
from .crs.names import plain_name
from .crs.own_projections import recognise, stored_territory
from .crs.parsing import crs_from
from .crs.readable_name import readable_name
from .crs.registry import registered_as
from .crs.structure import CrsStructure
from .projectors.base_projector import Projector
from .projectors.formula_projector import FormulaProjector
from .projectors.geographic_projector import GeographicProjector
from .projectors.projector_cache import forget_derived
from .projectors.qgis_projector import QgisProjector

_FOOT = 0.3048


def projector_of(crs: QgsCoordinateReferenceSystem, parameter: str = "CRS") -> Projector:
    """The projector of a CRS. One that cannot be measured is reported as a bad value of `parameter`."""
    if not crs.isValid():
        raise ParameterError(parameter, "", tr("it must be a valid CRS"))
    try:
        # A user's own CRS may be saved under another name than its WKT has.
        return _projector(crs_text(crs), epoch_of(crs), crs_name(crs) if crs.authid().startswith("USER") else "")
    except LabError as error:
        raise ParameterError(parameter, crs_name(crs), str(error).rstrip(".")) from None


def projector_named(text: str) -> Projector:
    """The projector of a CRS that is given as text, such as "EPSG:4326"."""
    return projector_of(lasting_crs(text))


def forget_projectors() -> None:
    """Drop the cached projectors, whose transforms must be gone before QGIS shuts PROJ down."""
    _projector.cache_clear()
    forget_derived()


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    """The name of a CRS for messages, with its code if it has one. A nameless CRS is described in words."""
    return f"{shown_name(crs)} ({crs.authid()})" if crs.authid() else shown_name(crs)


def shown_name(crs: QgsCoordinateReferenceSystem) -> str:
    """The name of a CRS without its code, and with the degree signs and accents that WKT cannot keep."""
    name, code = str(crs.description()), crs.authid()
    if is_nameless(crs):
        return name_in_words(crs)
    if code and not code.startswith("USER"):
        return name
    words = name_in_words(crs)
    if found := re.fullmatch(rf"{re.escape(plain_name(words))}( \(\d+\))?", name):  # saving may number it
        return words + (found[1] or "")
    return readable_name(name)


@lru_cache(maxsize=256)
def _projector(definition: str, epoch: float | None, saved_name: str) -> Projector:
    crs = lasting_crs(definition)
    structure = CrsStructure.of(crs)
    base = at_epoch(crs_from(structure.datum_crs), epoch)
    projection = recognise(structure)
    projector: Projector
    if projection:
        projector = FormulaProjector(projection, base, structure.unit)
    else:
        projector = GeographicProjector(structure) if structure.is_own_base else QgisProjector(structure)
    projector.crs, projector.base, projector.name = at_epoch(crs, epoch), base, saved_name or crs_name(crs)
    projector.area_of_use = stored_territory(structure) or structure.area_of_use or projector.area_of_use
    if structure.parent:
        parent = projector_of(crs_from(structure.parent.horizontal))
        # WKT gives the base of a derived CRS neither its area of use nor its axes, but it keeps the name.
        named = registered_as(structure.parent.horizontal["name"])
        projector.area_of_use = projector.area_of_use or (named.area if named else parent.area_of_use)
        _check_derived_units(projector, parent, structure.unit)
    return projector


def _check_derived_units(derived: Projector, parent: Projector, unit: float) -> None:
    """Refuse a derived CRS whose size is wrong: PROJ 9.1 gives it in metres, whatever unit it declares."""
    lon, lat = (derived.default_extent() or WORLD).middle
    derived_scale, parent_scale = (
        projector.measure(np.array(lon), np.array(lat))["scale_area"] for projector in (derived, parent)
    )
    ratio = float(np.sqrt(derived_scale / parent_scale))
    if abs(ratio - 1) > 0.01 and any(abs(ratio / factor - 1) < 0.01 for factor in (unit, 1 / unit, _FOOT, 1 / _FOOT)):
        text = tr(
            "this PROJ mixes up the units of a derived CRS, so QGIS makes it {ratio} times the size of its base and "
            "misplaces its layers; put the factor into the projection's own scale and false origin, or use a newer QGIS"
        )
        raise LabError(text.format(ratio=f"{ratio:.4g}"))
