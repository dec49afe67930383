"""Tissot's indicatrices on round meridians and parallels."""

from __future__ import annotations

import numpy as np

from ...angles import round_angle
from ...arrays import Array, Pair, as_complex
from ...distortion.indicatrix import (
    automatic_exaggeration,
    fitting_radius,
    heading,
    keeps_shape,
    round_radius,
    unit_circle,
)
from ...text import mark, tr
from ..scene.scene import Scene
from .lattice import automatic_spacing, check_count, meridians, multiples, thinned_spacing
from .tissot import MAX_ELLIPSES, Indicatrices, IndicatrixSizes

_BESIDE = 1e-7  # degrees
_SPARSE = 1.9
_OF_HEIGHTS = 0.12  # of the width of the part with heights: the greatest automatic radius
_INSIDE = 0.95  # of an automatic ellipse: this much of it must be on the map

OUTGROWN = mark("The ellipses have outgrown their exaggeration, which holds still while a slider moves.")


class LatticeIndicatrices(Indicatrices):
    """Indicatrices at the intersections of round meridians and parallels.

    `usual` holds the sizes chosen last time. They are kept while they still suit, so that a pan moves nothing.
    """

    spacing: float
    _has_outgrown = False

    def __init__(
        self,
        scene: Scene,
        wanted: IndicatrixSizes,
        usual: IndicatrixSizes | None = None,
        limit: int = MAX_ELLIPSES,
        suited: Array | None = None,
        *,
        is_sparse: bool = False,
        fallback: Pair | None = None,
        share_with_heights: float = 1.0,
        is_held: bool = False,
    ) -> None:
        """An automatic exaggeration suits the errors `suited`, if they are given. Ellipses that it bloats then go.

        Where they will all be alike, a sparse lattice says as much and hides less of the map. If no crossing of
        an automatic lattice has a height, there is one ellipse at `fallback`, a longitude and a latitude. An automatic
        radius is small beside the share of the scene that has heights. If `is_held`, the usual exaggeration and radius
        are kept even where they no longer suit.
        """
        usual = usual or IndicatrixSizes(exaggeration=None)
        ideal = automatic_spacing(scene) * (_SPARSE if is_sparse else 1)
        self.spacing = wanted.spacing or _steady(usual.spacing, ideal, 0.8, 3) or round_angle(ideal)
        lon, lat, centres, east_steps = _crossings(scene, self.spacing, limit, thinned=not wanted.spacing)
        super().__init__(scene, lon, lat, centres)
        if fallback and not wanted.spacing and not len(self):
            east_steps = np.array([self.spacing])
            super().__init__(scene, *fallback, scene.draw_inside(*fallback))
        self.exaggeration, self.radius = wanted.exaggeration or 1.0, wanted.radius or 0.0
        if not len(self):
            return
        if not wanted.exaggeration and is_held and usual.exaggeration:
            self._hold(usual.exaggeration)
        elif not wanted.exaggeration:
            self._exaggerate(usual.exaggeration, suited)
        if not len(self):
            return
        if not wanted.radius:
            arc, drawn_with = np.radians(scene.study.ellipsoid.a), self._drawn.jacobian
            east = heading(drawn_with, np.pi / 2) * arc * east_steps[self.numbers]
            # An exaggerated ellipse is read against its undistorted circle, which needs its room too.
            widest = self.ellipses if self.exaggeration == 1 else self.ellipses.around_circles()
            ideal = fitting_radius(
                widest,
                *(
                    step / (_SPARSE if is_sparse else 1)
                    for step in (east, heading(drawn_with, 0.0) * arc * self.spacing)
                ),
            )
            if share_with_heights < 1:
                width = arc * np.sqrt(share_with_heights * scene.ground_area)
                ideal = min(ideal, round_radius(_OF_HEIGHTS * width)) if width else ideal
            kept = usual.radius if is_held else _steady(usual.radius, ideal, 0.6, 1.26)
            self.radius = (usual.spacing == self.spacing and kept) or ideal
        if not wanted.spacing and not wanted.radius and not scene.is_flat:
            self._keep(self._fits_on_map())

    @property
    def remark(self) -> str:
        if self._has_outgrown:
            return tr(OUTGROWN)
        if not len(self) and self.scene.ground and self.scene.ground.dem:
            return tr("No multiple of the spacing has a height here. Choose a smaller spacing.")
        if not len(self):
            return tr("No multiple of the spacing lies on the map here. Choose a smaller spacing.")
        return super().remark

    def _hold(self, exaggeration: float) -> None:
        self.exaggeration = exaggeration
        if exaggeration != 1:
            shapely = keeps_shape(self.measured.on_ground["error"], exaggeration)
            self._has_outgrown = not shapely.any()
            self._keep(shapely)

    def _exaggerate(self, usual: float | None, suited: Array | None) -> None:
        errors = self.measured.on_ground["error"]
        self.exaggeration = automatic_exaggeration(errors if suited is None else suited, usual)
        if self.exaggeration != 1:
            shapely = keeps_shape(errors, self.exaggeration)
            if shapely.any():
                self._keep(shapely)
            else:
                self.exaggeration = automatic_exaggeration(errors, usual)

    @np.errstate(invalid="ignore")
    def _fits_on_map(self) -> Array:
        """Flags the ellipses that are clear of the map's edges and cuts."""
        canvas = self.scene.canvas
        rim = self.on_map(slice(None), _INSIDE * self.radius * self.ellipses.stretch(unit_circle(16)[1::2]))
        again = as_complex(*canvas.place(*canvas.locate(rim.real, rim.imag)))
        return (np.abs(again - rim) < 1e-3 * self.scene.size).all(axis=1)


def _crossings(scene: Scene, spacing: float, limit: int, *, thinned: bool) -> tuple[Array, Array, Array, Array]:
    """The lattice's longitudes and latitudes, their places on the map, and the degrees of arc to the next one east."""
    box = scene.area.box
    if not thinned:
        check_count((box.width / spacing + 1) * (box.height / spacing + 1), limit, spacing, 2)
    lats = multiples(spacing, box.south, box.north)
    steps = np.array([thinned_spacing(spacing, lat) if thinned else spacing for lat in lats])
    by_step = {step: meridians(step, scene) for step in set(steps.tolist())}
    rows = [by_step[step] for step in steps.tolist()]
    counts = np.array([len(row) for row in rows], int)
    lon, lat = np.concatenate([np.empty(0), *rows]), np.repeat(lats, counts)
    east_steps = np.repeat(np.where(np.abs(lats) == 90, spacing, steps * np.cos(np.radians(lats))), counts)
    centres = scene.draw_inside(lon, lat)
    kept = np.isfinite(centres)
    # A pole, or 180° from either side, may be one place. The meridian nearest Greenwich then stands for it.
    doubtful = np.flatnonzero(kept & ((np.abs(lat) == 90) | (np.abs(lon) == 180)))
    if doubtful.size:
        doubtful = doubtful[np.argsort(np.abs(lon[doubtful] - _BESIDE), kind="stable")]
        places = np.round(centres[doubtful] / (1e-7 * (scene.size or 1)) + 0.123 + 0.123j)
        kept[np.delete(doubtful, np.unique(places, return_index=True)[1])] = False
    return lon[kept], lat[kept], centres[kept], east_steps[kept]


def _steady(usual: float | None, ideal: float, least: float, most: float) -> float | None:
    """The `usual` size if it is within these factors of `ideal`, and else None."""
    return usual if usual and least * ideal <= usual <= most * ideal else None
