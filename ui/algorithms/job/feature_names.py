"""Features as a warning names them, so that a user can find them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable

from qgis.core import QgsFeature, QgsFields, QgsVectorLayerUtils

from ....core.gis.compat.qgis_versions import is_null
from ....core.text import tr

#: A function from a value's position in an array to the name of its feature, or to "" if it has none.
NameAt = Callable[[int], str]
_MOST_NAMED, _LONGEST = 5, 40


def nameless(_position: int) -> str:
    return ""


def feature_namer(fields: QgsFields, id_field: str = "") -> Callable[[QgsFeature], str]:
    """Names features by `id_field`, or else by the field that QGIS would show for them, and by their feature id."""
    index = fields.lookupField(id_field or QgsVectorLayerUtils.guessFriendlyIdentifierField(fields) or "")
    is_name = index >= 0 and bool(
        id_field or not fields.at(index).isNumeric() or "id" in fields.at(index).name().lower()
    )

    def name(feature: QgsFeature) -> str:
        number = tr("feature {id}").format(id=feature.id())
        if not is_name or is_null(feature.attribute(index)):
            return number
        value = f"“{str(feature.attribute(index))[:_LONGEST]}”"
        return value if id_field else f"{value} ({number})"

    return name


class NamedFeatures:
    """The first few features that a warning is about."""

    def __init__(self) -> None:
        self._names: dict[str, None] = {}

    def add(self, positions: Iterable[int], name_at: NameAt) -> None:
        for position in positions:
            if len(self._names) > _MOST_NAMED or not (name := name_at(int(position))):
                break
            self._names[name] = None

    def after(self, warning: str) -> str:
        """The `warning`, if there is one, followed by their names."""
        names = list(self._names)
        listed = ", ".join(names[:_MOST_NAMED]) + " …" * (len(names) > _MOST_NAMED)
        return f"{warning} {tr('See {features}.').format(features=listed)}" if warning and names else warning
