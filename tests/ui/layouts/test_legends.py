"""Legends find room of their own, and several maps can share one."""

from itertools import combinations

import pytest
from paper import add_map, dock_state, items, legend_text, printed
from qgis.core import QgsLayoutItemLegend, QgsLayoutItemMap, QgsRenderContext

from projection_lab.ui.layouts.free_space import is_on_page
from projection_lab.ui.layouts.layout_maps import remove_distortion, show_distortion
from projection_lab.ui.layouts.legends import legends_of
from projection_lab.ui.layouts.shared_scale import share_scale

ZONE, EUROPE = ("EPSG:32633", 1e5, 5e6, 9e5, 5.8e6), ("EPSG:3034", 3e6, 2e6, 5e6, 4e6)


def two_maps(desk, *frames):
    first = add_map(desk, *ZONE, frame=frames[0])
    return [first, add_map(desk, *EUROPE, layout=first.layout(), frame=frames[1])]


@pytest.mark.parametrize(
    ("frames", "has_room"),
    [
        (((10, 10, 135, 130), (150, 10, 135, 130)), True),
        (((10, 10, 150, 20), (10, 35, 150, 150)), True),
        (((0, 0, 148, 210), (149, 0, 148, 210)), False),
    ],
)
def test_no_legend_lies_on_a_map_or_on_another_legend(empty_desk, frames, has_room):
    maps = two_maps(empty_desk, *frames)
    for item in maps:
        show_distortion(item, dock_state())
    printed(maps[0].layout())
    legends = items(maps[0].layout(), QgsLayoutItemLegend)
    assert [is_on_page(legend) for legend in legends] == [has_room] * 2
    boxes = [item.sceneBoundingRect() for item in (*maps, *legends)]
    assert not any(first.intersects(second) for first, second in combinations(boxes, 2))


@pytest.mark.parametrize("role", ["ellipses", "bands"])
def test_maps_that_share_a_legend_give_a_value_one_colour(empty_desk, role):
    maps = two_maps(empty_desk, (10, 10, 100, 90), (10, 105, 100, 90))
    layout = maps[0].layout()
    for item in maps:
        show_distortion(item, dock_state(roles=(role,)))
    share_scale(maps, dock_state())
    printed(layout)
    (legend,) = items(layout, QgsLayoutItemLegend)
    assert "UTM zone 33N" in legend_text(legend) and "LCC Europe" in legend_text(legend)
    first, second = (
        [(row.lowerValue(), row.label(), row.symbol().color().rgba()) for row in item.layers()[0].renderer().ranges()]
        for item in maps
    )
    assert first == second and len(first) > 3 and all(label in legend_text(legend) for _, label, _ in first)
    assert len({item.layers()[0].name().partition("\t")[0] for item in maps}) == 1  # and so one exaggeration
    for layer in (item.layers()[0] for item in maps):
        renderer, context = layer.renderer().clone(), QgsRenderContext()
        renderer.startRender(context, layer.fields())
        for feature in layer.getFeatures():
            context.expressionContext().setFeature(feature)
            assert renderer.symbolForFeature(feature, context) is not None
        renderer.stopRender(context)


def test_a_shared_legend_outlives_its_map_and_undo_gives_each_its_own_again(empty_desk):
    maps = two_maps(empty_desk, (10, 10, 100, 90), (10, 105, 100, 90))
    layout = maps[0].layout()
    for item in maps:
        show_distortion(item, dock_state(roles=("lines",)))
    share_scale(maps, dock_state())
    remove_distortion(maps[0])
    assert len(legends_of(maps[1])) == 1 and "UTM" not in legend_text(legends_of(maps[1])[0])
    for _ in range(2):
        layout.undoStack().stack().undo()
        empty_desk.settle()
    printed(layout)
    texts = [legend_text(legend) for item in items(layout, QgsLayoutItemMap) for legend in legends_of(item)]
    assert sorted(("UTM" in text, "LCC" in text) for text in texts) == [(False, True), (True, False)]
