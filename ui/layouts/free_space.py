"""Finding room on a page for a new item, clear of the items that are there."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from qgis.core import QgsLayoutItem, QgsLayoutItemLegend, QgsLayoutItemMap, QgsLayoutItemPage, QgsLayoutPoint
from qgis.PyQt.QtCore import QPointF, QRectF, QSizeF

_GAP, _MARGIN = 3.0, 5.0  # millimetres, between items and to the edge of the paper
_SLACK = 0.01


def room_near(item: QgsLayoutItemMap, size: QSizeF, newcomer: QgsLayoutItem | None = None) -> QRectF | None:
    """The free rectangle of this size on the map's page that is nearest to the map, or None if there is none.

    Of places that are equally near, one at the map's right comes first, and then one below it.
    """
    frame, gap = item.sceneBoundingRect(), in_layout_units(item, _GAP)
    return min(_free_places(item, size, newcomer), key=lambda place: _remoteness(place, frame, gap), default=None)


def room_in_corner(item: QgsLayoutItemMap, size: QSizeF) -> QRectF | None:
    """The free rectangle of this size that is nearest to the lower right corner of what is on the map's page."""
    boxes = [box for box in _taken(item, None) if _page_of(item).intersects(box)] or [item.sceneBoundingRect()]
    corner = QPointF(max(box.right() for box in boxes), max(box.bottom() for box in boxes))
    places = _free_places(item, size, None)
    return min(places, key=lambda place: (place.bottomRight() - corner).manhattanLength(), default=None)


def _free_places(item: QgsLayoutItemMap, size: QSizeF, newcomer: QgsLayoutItem | None) -> Iterator[QRectF]:
    """The free rectangles that line up with an item or with a margin."""
    gap = in_layout_units(item, _GAP)
    margin = in_layout_units(item, _MARGIN)
    paper = _page_of(item).adjusted(margin, margin, -margin, -margin)
    taken = _taken(item, newcomer)
    lefts, tops = {paper.left()}, {paper.top()}
    for box in taken:
        lefts |= {box.left(), box.right() + gap, box.left() - gap - size.width(), box.right() - size.width()}
        tops |= {box.top(), box.bottom() + gap, box.top() - gap - size.height(), box.bottom() - size.height()}
    places = (QRectF(QPointF(*corner), size) for corner in product(sorted(lefts), sorted(tops)))
    clearance = gap - _SLACK
    return (
        place
        for place in places
        if paper.contains(place.adjusted(_SLACK, _SLACK, -_SLACK, -_SLACK))
        and not any(map(place.adjusted(-clearance, -clearance, clearance, clearance).intersects, taken))
    )


def room_off_the_page(item: QgsLayoutItemMap, size: QSizeF, newcomer: QgsLayoutItem | None = None) -> QRectF:
    """A free rectangle to the right of the map's page."""
    page, gap = _page_of(item), in_layout_units(item, _GAP)
    level = (box for box in _taken(item, newcomer) if box.top() < page.top() + size.height())
    right = max([page.right(), *(box.right() for box in level if box.bottom() > page.top())])
    return QRectF(QPointF(right + gap, page.top()), size)


def is_clear(item: QgsLayoutItem, place: QRectF) -> bool:
    """True if the item would lie over no map and no legend at this place."""
    others = (other for other in item.layout().items() if isinstance(other, (QgsLayoutItemMap, QgsLayoutItemLegend)))
    return not any(other is not item and other.sceneBoundingRect().intersects(place) for other in others)


def is_on_page(item: QgsLayoutItem) -> bool:
    return bool(_page_of(item).intersects(item.sceneBoundingRect()))


def outgrows_its_place(legend: QgsLayoutItemLegend, grown: QRectF) -> bool:
    """True if the legend would newly reach beyond its page or over another item, when it has grown so far."""
    now, page = legend.sceneBoundingRect(), _page_of(legend)
    covers_more = any(box.intersects(grown) and not box.intersects(now) for box in _taken(legend.linkedMap(), legend))
    return covers_more or bool(page.contains(now) and not page.contains(grown))


def move_to(item: QgsLayoutItem, place: QRectF) -> None:
    item.setReferencePoint(QgsLayoutItem.ReferencePoint.UpperLeft)
    item.attemptResize(item.layout().convertFromLayoutUnits(place.size(), item.layout().units()))
    item.attemptMove(QgsLayoutPoint(place.left(), place.top(), item.layout().units()))


def _taken(item: QgsLayoutItemMap, newcomer: QgsLayoutItem | None) -> list[QRectF]:
    """The rectangles of the layout's items, less backgrounds and borders, which hold the whole map."""
    frame = item.sceneBoundingRect()
    return [
        other.sceneBoundingRect()
        for other in item.layout().items()
        if isinstance(other, QgsLayoutItem)
        and other is not newcomer
        and other.isVisible()
        and not isinstance(other, QgsLayoutItemPage)
        and (isinstance(other, QgsLayoutItemMap) or not other.sceneBoundingRect().contains(frame))
    ]


def _remoteness(place: QRectF, frame: QRectF, gap: float) -> tuple[float, int, float]:
    across = max(place.left() - frame.right(), frame.left() - place.right(), 0)
    down = max(place.top() - frame.bottom(), frame.top() - place.bottom(), 0)
    side = 0 if place.left() > frame.right() else 1 if place.top() > frame.bottom() else 2
    misalignment = abs(place.top() - frame.top()) if across else abs(place.left() - frame.left())
    return round((across + down) / gap), side, misalignment


def _page_of(item: QgsLayoutItem) -> QRectF:
    page = item.layout().pageCollection().page(max(item.page(), 0))
    return page.mapRectToScene(page.rect()) if page else item.sceneBoundingRect()


def in_layout_units(item: QgsLayoutItem, millimetres: float) -> float:
    return float(item.layout().convertToLayoutUnits(QgsLayoutPoint(millimetres, 0)).x())
