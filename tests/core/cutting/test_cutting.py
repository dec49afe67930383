"""Random shapes over cuts, poles and antipodes keep their area and their insides, by closed formulas on a sphere."""

import numpy as np
import pytest

from projection_lab.core.cutting.edge_kinds import EdgeKind, SourcePlane
from projection_lab.core.cutting.feature_batch import Passage, cut_features, smeared_features
from projection_lab.core.cutting.outline import find_outline
from projection_lab.core.cutting.paths import Paths, as_rows, encloses, points_of, ring_area
from projection_lab.core.cutting.region import MapRegion
from projection_lab.core.cutting.resampling import Precision, trace_lines
from projection_lab.core.cutting.window import clipped_line
from projection_lab.core.ellipsoid import Ellipsoid
from projection_lab.core.geobox import WORLD

SPHERE = Ellipsoid(1.0, 0.0)
TOLERANCE = 1e-4


def turned(places, tilt):
    """Longitudes and latitudes in radians, about a pole that is tilted by so many degrees and moved to 40° E."""
    lam, phi, tilt = np.radians(places.real - 40), np.radians(places.imag), np.radians(tilt)
    x, y, z = np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)
    x, z = x * np.cos(tilt) + z * np.sin(tilt), z * np.cos(tilt) - x * np.sin(tilt)
    beyond = np.where(np.abs(places.imag) <= 90, 0, np.nan)
    return np.arctan2(y, x) + beyond, np.arctan2(z, np.hypot(x, y)) + beyond


def hammer(places, tilt=35):
    lam, phi = turned(places, tilt)
    return np.sqrt(2 / (1 + np.cos(phi) * np.cos(lam / 2))) * (2 * np.cos(phi) * np.sin(lam / 2) + 1j * np.sin(phi))


def cylinder(places):
    lam, phi = turned(places, 0)
    return lam + 1j * np.sin(phi)


def interrupted(places):
    """A sinusoidal map whose southern half is in two lobes."""
    lam, phi = turned(places, 0)
    middle = np.where(phi < 0, np.sign(lam) * np.pi / 2, 0)
    return middle + (lam - middle) * np.cos(phi) + 1j * phi


def globe(places):
    lam, phi = turned(places, 30)
    return np.where(np.cos(lam) >= 0, np.cos(phi) * np.sin(lam) + 1j * np.sin(phi), np.nan)


def folded_globe(places):
    lam, phi = turned(places, 30)
    return np.cos(phi) * np.sin(lam) + 1j * np.sin(phi)


def mercator(places):
    lam, phi = turned(places, 0)
    return lam + 1j * np.arcsinh(np.tan(phi))


class Map:
    def __init__(self, project):
        self.project, self.region = (
            project,
            MapRegion(project, lambda places: np.zeros(places.shape, bool), 1, WORLD, 40),
        )
        self.precision = Precision.on_map(TOLERANCE, self.region.size, np.radians(1))
        self.outline = find_outline(self.region.place, WORLD, self.precision)

    def passage(self, kind=EdgeKind.STRAIGHT):
        plane = SourcePlane(kind, SPHERE)
        return Passage(plane, self.region.place, self.precision, lambda: self.outline, *self.region.probes, 1.0)

    def cut(self, runs, roles, kind=EdgeKind.STRAIGHT):
        (parts,) = cut_features(*one_feature(runs, roles), self.passage(kind))
        return parts


def one_feature(runs, roles):
    rows = [as_rows(run) if run.ndim == 1 else run for run in runs]
    paths = Paths(np.concatenate(rows), np.repeat(np.arange(len(rows)), [len(run) for run in rows]))
    return paths, np.array(roles), np.zeros(len(roles), int), 1


@pytest.fixture(scope="module")
def maps():
    return {project: Map(project) for project in (hammer, cylinder, interrupted, globe, folded_globe, mercator)}


def area_of(parts):
    return sum(
        abs(ring_area(points_of(ring))) * (-1 if at else 1) for rings in parts.polygons for at, ring in enumerate(rings)
    )


def true_area(ring):
    """By Green's theorem, for straight edges in longitude and latitude."""
    lam, phi = np.radians(ring.real), np.radians(ring.imag)
    return abs(np.diff(lam) @ (np.sin((phi[1:] + phi[:-1]) / 2) * np.sinc(np.diff(phi) / 2 / np.pi)))


def box(west, south, east, north):
    return np.array([west + 1j * south, east + 1j * south, east + 1j * north, west + 1j * north, west + 1j * south])


def random_polygon(seed):
    """A star with a hole, which may reach past 180° and be flattened against a pole."""
    random = np.random.default_rng(seed)
    centre, size = complex(random.uniform(-180, 360), random.uniform(-70, 70)), random.uniform(10, 110)
    star = np.exp(2j * np.pi * (np.arange(12) + random.random(12) * 0.8) / 12) * random.uniform(0.5, 1, 12)
    rings = centre + size * star, centre + min(size / 4, 15) * star[::-1]
    return [np.append(ring, ring[0]) for ring in (ring.real + 1j * np.clip(ring.imag, -90, 90) for ring in rings)]


@pytest.mark.parametrize(
    ("project", "area"), [(hammer, 4), (cylinder, 4), (interrupted, 4), (globe, 1), (folded_globe, 1)]
)
def test_the_outline_holds_the_whole_map(maps, project, area):
    assert abs(ring_area(maps[project].outline)) == pytest.approx(area * np.pi, rel=3e-5)


def test_an_endless_map_ends_where_its_scale_is_12(maps):
    assert np.abs(maps[mercator].outline.imag).max() == pytest.approx(np.arccosh(12), abs=TOLERANCE)


@pytest.mark.parametrize("project", [hammer, cylinder, interrupted, globe, mercator])
def test_random_polygons_keep_their_insides_and_their_area(maps, project):
    random = np.random.default_rng(1)
    places = random.uniform(-180, 180, 300) + 1j * random.uniform(-85, 85, 300)
    places = places[np.isfinite(project(places))]
    for seed in range(12):
        outer, hole = random_polygon(seed)
        parts = maps[project].cut([outer, hole], [1, -1])
        inside = np.any([encloses(outer, places + turn) & ~encloses(hole, places + turn) for turn in (-360, 0, 360)], 0)
        drawn = (
            np.sum([encloses(points_of(ring), project(places)) for rings in parts.polygons for ring in rings], 0) % 2
        )
        assert (drawn == inside).all(), seed
        if project not in (globe, mercator):
            assert area_of(parts) == pytest.approx(true_area(outer) - true_area(hole), abs=2 * TOLERANCE), seed


@pytest.mark.parametrize(("project", "area"), [(hammer, 4), (cylinder, 4), (interrupted, 4), (globe, 1)])
@pytest.mark.parametrize("west", [-180, 0])
def test_the_whole_globe_is_the_whole_map(maps, project, area, west):
    parts = maps[project].cut([box(west, -90, west + 360, 90)], [1])
    assert [len(rings) for rings in parts.polygons] == [1] and area_of(parts) == pytest.approx(area * np.pi, rel=1e-4)


def test_parts_that_were_split_at_the_antimeridian_are_joined(maps):
    halves = [box(170, 0, 180, 20), box(-180, 5, -160, 30)]
    parts = maps[cylinder].cut(halves, [1, 1])
    assert [len(rings) for rings in parts.polygons] == [1] and not parts.meets_edge
    assert area_of(parts) == pytest.approx(sum(map(true_area, halves)))
    assert len(maps[cylinder].cut([np.array([170, 180 + 5j]), np.array([-180 + 5j, -170])], [0, 0]).lines) == 1


def test_a_side_along_the_cut_leaves_no_sliver_on_the_other_edge(maps):
    for shape in (box(-140, 0, -120, 20), box(-160, 0, -140, 20)):
        ((ring,),) = maps[cylinder].cut([shape], [1]).polygons
        assert np.ptp(ring[:, 0]) == pytest.approx(np.radians(20), abs=TOLERANCE)


@pytest.mark.parametrize("kind", [EdgeKind.GEODESIC, EdgeKind.RHUMB])
def test_a_ring_round_a_pole_holds_it(maps, kind):
    parts = maps[hammer].cut([np.array([0, 90, 180, -90, 0]) - 60j], [1], kind)
    # A square of great circles, by its spherical excess, or a cap.
    square = 8 * np.arctan(np.tan(np.radians(15)) ** 2)
    assert area_of(parts) == pytest.approx(
        square if kind is EdgeKind.GEODESIC else 2 * np.pi * (1 - 0.75**0.5), rel=1e-3
    )


def test_a_rhumb_line_is_straight_on_mercators_map_and_gains_no_vertex(maps):
    (line,) = maps[mercator].cut([np.array([-70 + 40j, 20 - 35j])], [0], EdgeKind.RHUMB).lines
    assert points_of(line) == pytest.approx(mercator(np.array([-70 + 40j, 20 - 35j])))


def test_a_line_is_broken_at_the_cut_with_its_z_and_m_interpolated(maps):
    first, second = maps[cylinder].cut([np.array([[-150.0, 0, 100, 0], [-110, 0, 500, 8]])], [0]).lines
    assert [*first[-1], *second[0]] == pytest.approx([np.pi, 0, 200, 2, -np.pi, 0, 200, 2], abs=1e-4)


def test_neighbours_get_the_same_vertices_on_their_border(maps):
    border = np.array([10 - 20j, 80 + 50j])
    (there,), (back,) = (maps[hammer].cut([way], [0]).lines for way in (border, border[::-1]))
    assert len(there) > 20 and np.array_equal(there, back[::-1])


def test_only_what_would_be_ruined_counts_as_smeared(maps):
    def is_smeared(project, shape):
        folds = maps[project].region.folds
        return smeared_features(*one_feature([shape], [1]), maps[project].passage(), folds=folds)[0]

    far_side, across_cut = box(-150, -40, -130, -20), box(-150, 0, -130, 20)
    assert is_smeared(cylinder, across_cut) and is_smeared(folded_globe, far_side)
    assert not is_smeared(cylinder, box(0, 0, 90, 60)) and not is_smeared(globe, far_side)


def test_a_line_is_kept_to_a_window_and_not_split_where_it_crosses_itself():
    line = np.array([[-1.0, 1, 0], [3, 1, 4], [3, 3, 6], [2, 3, 7], [2, -1, 11], [9, -1, 18], [9, 2, 21], [1, 2, 29]])
    parts = [part.tolist() for part in clipped_line(line, 0j, 4 + 4j)]
    assert parts == [[[0, 1, 1], [3, 1, 4], [3, 3, 6], [2, 3, 7], [2, 0, 10]], [[4, 2, 26], [1, 2, 29]]]


def test_a_line_right_on_a_cut_is_given_up_in_a_few_pieces():
    def thrown_to_either_side(points):
        return np.sign(np.sin(1e13 * points.imag)) + 1j * points.imag

    pieces = trace_lines(thrown_to_either_side, 1j * np.linspace(0, 1, 11)[None], 2.0, 1e-4)
    assert len(pieces) < 1000 and all(np.ptp(piece.real) == 0 for _, piece in pieces)


def test_a_cut_leaves_no_heap_of_vertices(maps):
    first, _ = maps[cylinder].cut([np.array([-140.5 + 0j, -139.2])], [0]).lines
    assert np.count_nonzero(np.abs(np.diff(points_of(first))) < TOLERANCE / 20) <= 2


def test_the_last_outline_is_kept_only_by_a_map_that_has_the_same():
    sketch = Precision.on_map(0.01, 7, np.radians(1))
    last = find_outline(hammer, WORLD, sketch)
    assert find_outline(lambda places: hammer(places, 10), WORLD, sketch, last) is last
    for project, area in (
        (cylinder, 4 * np.pi),
        (interrupted, 4 * np.pi),
        (lambda at: 0.99 * hammer(at), 3.92 * np.pi),
    ):
        ring = find_outline(project, WORLD, sketch, last)
        assert ring is not last and abs(ring_area(ring)) == pytest.approx(area, rel=0.01)
