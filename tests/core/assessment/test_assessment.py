"""The figures of PROJ's projections, against brute force with pyproj."""

from dataclasses import replace

import numpy as np
import pyproj
import pytest
from territories import RADIUS, assessed, circle, disc, errors, level, lines, on_terrain, polygon, principal_scales

from messages import said
from projection_lab.core.assessment import tolerance_sentences as sentences
from projection_lab.core.assessment.error_spread import ErrorSpread
from projection_lab.core.assessment.figure_labels import angle_label, percent, unit_for
from projection_lab.core.assessment.ngs_rule import rule_tolerance
from projection_lab.core.assessment.purpose import Purpose
from projection_lab.core.assessment.totals import RunningMean, airy_index
from projection_lab.core.distortion import units
from projection_lab.core.distortion.map_kind import MapKind
from projection_lab.core.territory.points import Points
from projection_lab.core.territory.sampling import LightSample
from projection_lab.core.territory.towns import Towns

UTM = pyproj.Proj(proj="utm", zone=33, ellps="WGS84")
ALBERS = pyproj.Proj(proj="aea", lat_1=48.5, lat_2=51, lon_0=15, ellps="WGS84")
DISC = disc()


def hills(lon, lat):
    return 800 + 700 * np.sin(3 * lon) * np.cos(5 * lat)


def scattered(seed, count):
    rng = np.random.default_rng(seed)
    return Points(rng.uniform(12, 18, count), rng.uniform(49, 51, count), rng.integers(1, 30, count) ** 2.0)


@pytest.mark.parametrize("forward", [UTM, ALBERS], ids=["utm", "albers"])
@pytest.mark.parametrize("ground", ["ellipsoid", "height", "terrain"])
def test_every_figure_agrees_with_brute_force(forward, ground):
    weights = np.random.default_rng(0).random(400)
    territory = replace(DISC, inside=replace(DISC.inside, weights=weights), even=DISC.inside)
    area = on_terrain(territory, hills) if ground == "terrain" else level(territory, height=900 * (ground == "height"))
    area = replace(area, tolerance=300e-6)
    assessment, inside = assessed(forward, area), area.territory.inside
    assessment.release()
    a, b = principal_scales(forward, inside, area.height)
    all_a, all_b = principal_scales(forward, inside + area.territory.edge, area.height)
    sizes, logarithms = np.maximum(a - 1, 1 - b), np.log([a, b])
    logarithms -= np.average(logarithms.mean(axis=0), weights=weights)
    expected = {
        "max_error": max(all_a.max() - 1, 1 - all_b.min()),
        "rms_error": np.sqrt(np.average(sizes**2, weights=weights)),
        "mean_error": np.average(np.sqrt(a * b) - 1, weights=weights),
        "airy": np.sqrt(np.average((logarithms**2).mean(axis=0), weights=weights)),
        "share": np.average(sizes <= 300e-6, weights=weights),
        "unweighted_share": np.mean(sizes <= 300e-6),
    }
    assert {name: getattr(assessment, name) for name in expected} == pytest.approx(expected, abs=1e-9)
    assert airy_index(assessment.measured, assessment.weights) == pytest.approx(expected["airy"], abs=1e-9)
    omega, all_omega = (np.degrees(2 * np.arcsin((a - b) / (a + b))) for a, b in ((a, b), (all_a, all_b)))
    assert assessment.mean_omega == pytest.approx(np.average(omega, weights=weights), abs=1e-7)
    assert assessment.max_omega == pytest.approx(all_omega.max(), abs=1e-7)
    assert assessment.area_bulk == pytest.approx(((all_a * all_b).min(), (all_a * all_b).max()), abs=1e-9)
    assert assessment.is_complete and assessment.holds_inside


def test_the_maximum_is_found_at_a_summit_that_no_sample_holds():
    area, nodes = on_terrain(DISC, hills), scattered(1, 15_000)
    heights = hills(nodes.lon, nodes.lat) + 4000 * (np.arange(15_000) == 777)
    nodes = replace(nodes, weights=0 * heights, heights=heights)
    area = replace(area, territory=replace(area.territory, terrain_nodes=nodes))
    expected = errors(UTM, nodes.take(slice(777, 778)))[0]
    assert expected > errors(UTM, area.territory.dense).max()
    assert assessed(UTM, area).max_error == pytest.approx(expected, abs=1e-9)


def test_very_many_points_all_count_though_the_sample_has_few():
    points = scattered(2, 500)
    territory = lines(*(points.lon + 1j * points.lat)[:, None])
    territory = replace(
        territory, inside=points.take(slice(9)), even=points.take(slice(9)), point_weights=points.weights
    )
    assessment, sizes = assessed(UTM, level(territory, tolerance=300e-6)), errors(UTM, points)
    assert assessment.rms_error == pytest.approx(np.sqrt(np.average(sizes**2, weights=points.weights)), abs=1e-9)
    assert assessment.unweighted_share == np.mean(sizes <= 300e-6)


def test_a_territory_that_is_partly_off_the_map_has_no_maximum():
    def western_half(lon, lat):
        return tuple(np.where(lon < 15, UTM(lon, lat), np.nan))

    assessment = assessed(western_half, level(DISC, tolerance=1))
    assert assessment.max_error == np.inf and not assessment.is_complete and not assessment.holds_inside
    assert assessment.share == pytest.approx(0.5, abs=0.01)


def test_a_light_sample_gives_nearly_the_same_figures():
    territory = polygon(RADIUS * circle(600), count=2000)
    light = assessed(ALBERS, level(territory), light_sample=LightSample(territory))
    assert len(light.places[0]) < 1000
    assert light.max_error == pytest.approx(errors(ALBERS, territory.edge).max(), rel=1e-3)
    assert light.rms_error == pytest.approx(np.sqrt(np.mean(errors(ALBERS, territory.inside) ** 2)), rel=0.02)


def test_level_terrain_is_an_area_of_one_height():
    area = on_terrain(DISC, lambda lon, lat: 0 * lon + 250)
    assert (area.is_on_terrain, area.height, area.relief) == (False, 250, 0)


@pytest.mark.parametrize("seed", range(4))
def test_ngs_rule_holds_at_its_tolerance_and_not_below(seed):
    towns = Towns(scattered(seed, 40), have_population=True, outside=seed)
    of_land, of_towns = errors(UTM, DISC.inside), errors(UTM, towns.points)

    def shares(limit):
        people = np.average(of_towns <= limit, weights=towns.points.weights)
        return np.array([people, np.mean(of_towns <= limit), np.mean(of_land <= limit)])

    needed = rule_tolerance(assessed(UTM, level(DISC, towns=towns)))
    assert needed.is_complete
    for limit, holds in ((needed.tolerance + 1e-9, True), (needed.tolerance - 1e-9, False)):
        assessment = assessed(UTM, level(DISC, towns=towns, tolerance=limit))
        assert (shares(limit) >= [0.9, 0.75, 0.5]).all() == holds
        assert assessment.town_shares == pytest.approx(tuple(shares(limit)[[1, 0]]))
        within, verdict, needs, *rest = sentences.tolerance_sentences(assessment, has_heights=False)
        assert all(percent(share) in said(within, sentences.WITHIN)["shares"] for share in shares(limit))
        assert said(verdict, sentences.RULE_HOLDS if holds else sentences.RULE_FAILS)
        assert 0 <= float(said(needs, sentences.RULE_NEEDS)["tolerance"][1:-4]) - 1e6 * needed.tolerance < 0.1
        assert [said(text, sentences.TOWNS_OUTSIDE)["count"] for text in rest] == [str(seed)] * bool(seed)


def test_ngs_rule_is_judged_as_far_as_the_data_allow():
    land, line = assessed(UTM, level(DISC, tolerance=1e-3)), assessed(UTM, level(lines([14 + 50j, 15 + 50j])))
    assert rule_tolerance(land) == (pytest.approx(np.sort(errors(UTM, DISC.inside))[199], abs=1e-9), False)
    verdict, _, lacking = sentences.rule_sentences(land, has_heights=True)
    assert said(verdict, sentences.RULE_HOLDS_IN_PART) and said(lacking, sentences.RULE_LACKS_DATA)
    assert sentences.rule_sentences(land, has_heights=False) == sentences.rule_sentences(line, has_heights=True) == []


def test_a_running_mean_of_batches_is_that_of_all_the_known_values():
    rng, running = np.random.default_rng(0), RunningMean()
    assert running.mean == running.deviation == np.inf
    values, weights = rng.normal(1, 1e-6, 300), rng.random(300)
    for part in np.split(np.arange(300), [1, 50, 51]):
        running.add(np.append(values[part], np.nan), np.append(weights[part], 5))
    assert running.mean == pytest.approx(np.average(values, weights=weights), abs=1e-15)
    assert running.deviation == pytest.approx(np.sqrt(np.cov(values, aweights=weights, ddof=0)), rel=1e-8)


def test_an_unknown_error_is_outside_any_limit():
    spread = ErrorSpread(np.array([3, np.nan, 1, 2]), np.array([1.0, 2, 3, 4]))
    assert spread.share_within(np.array([0, 1, 2.5, 1e300])) == pytest.approx([0, 0.3, 0.7, 0.8])
    assert [spread.limit_for(share) for share in (0.3, 0.31, 0.8, 0.9)] == [1, 2, 3, np.inf]


def test_labels_never_claim_too_much():
    assert [percent(share) for share in (0.99999, 0.8999, 0.29, 1)] == ["99.9%", "89.9%", "29%", "100%"]
    assert [angle_label(omega) for omega in (0, 5e-5, 0.01234, 123.4)] == ["0°", "< 0.0001°", "0.012°", "123°"]
    areas = level(DISC), on_terrain(DISC, hills)
    assert [unit_for(area, 2e-4, units.AUTOMATIC) for area in areas] == [units.CM_PER_KM, units.PPM]


def test_surveying_needs_a_conformal_method_that_other_programs_read():
    def served(kind, is_standard):
        return {purpose for purpose in Purpose if purpose.is_served_by(lambda: kind, is_standard=is_standard)} - {
            Purpose.ANY
        }

    assert served(MapKind.CONFORMAL, True) == {Purpose.CONFORMAL, Purpose.SURVEYING}
    assert served(MapKind.CONFORMAL, False) == {Purpose.CONFORMAL}
    assert served(MapKind.EQUAL_AREA, True) == {Purpose.EQUAL_AREA} and not served(MapKind.OTHER, True)


def test_any_purpose_is_served_without_classifying_the_projection():
    assert Purpose.ANY.is_served_by(lambda: pytest.fail("The kind was asked for."), is_standard=False)
