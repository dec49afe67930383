"""The page "The papers, reproduced": each printed value beside the one that the plugin computes."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer

from projection_lab.core.ellipsoid import BESSEL
from projection_lab.core.gis.compat.qgis_versions import is_null
from projection_lab.core.gis.projectors.transforms import Geodesics
from projection_lab.core.gis.transfer.ellipsoid_change import TransferMethod
from projection_lab.core.projections import Krovak, Nadenik
from projection_lab.core.transfer.ellipsoids import ELLIPSOIDS

from . import ROOT
from .session import points, run

_PRINTED = json.loads((ROOT / "tests" / "data" / "papers.json").read_text(encoding="utf-8"))
_KRASOVSKY = ELLIPSOIDS[2]


def page() -> str:
    template = (ROOT / "scripts" / "tools" / "papers.md").read_text(encoding="utf-8")
    tables = (_smahel, _smahel_misprints, _nadenik, _at_400_km, _krovak, _hampl, _elznic)
    return template.format(**{table.__name__[1:]: table() for table in tables})


def _table(headings: str, rows: Iterable[Sequence[object]]) -> str:
    lines = (" | ".join(map(str, row)).replace("-", "−") for row in rows)
    return "\n".join([f"| {headings} |", "|---" * (headings.count("|") + 1) + "|", *(f"| {line} |" for line in lines)])


def _measured(algorithm: str, layer: QgsVectorLayer, **parameters: Any) -> list[QgsFeature]:
    return list(run("factors", INPUT=run(algorithm, INPUT=layer, **parameters)["OUTPUT"])["OUTPUT"].getFeatures())


def _smahel() -> str:
    printed = _PRINTED["smahel_table_2"]["rows"]
    lon, lat = np.array(printed)[:, 1:3].T
    ours = _measured("smahel", points(lon, lat, "EPSG:4156"), LAT_0=49, LON_0=0)
    rows = (
        (f"{row[0]}°", *(f"{value:.3f}" for pair in zip(row[6:], _in_smahels_units(found)) for value in pair))
        for row, found in zip(printed, ours)
    )
    return _table("u | m_p printed | ours | m_r printed | ours | ω″ printed | ours", rows)


def _in_smahels_units(found: QgsFeature) -> tuple[float, float, float]:
    return (found["scale_mer"] - 1) * 1e5, (found["scale_par"] - 1) * 1e5, found["omega"] * 3600


def _smahel_misprints() -> str:
    near = points(*Geodesics(BESSEL, 0, 49).to_globe(np.zeros(2), np.array([-1e5, 1e5])), "EPSG:4156")
    omegas = " and ".join(f"{each['omega'] * 3600:.3f}″" for each in _measured("smahel", near, LAT_0=49, LON_0=0))
    ratio = f"{BESSEL.mean_radius(math.radians(49)) / BESSEL.a:.10f}"
    return _table(
        "Quantity | Printed | Ours",
        (("ω 100 km south and north of the centre", "0.020″", omegas), ("R / a", "1.0004600116", ratio)),
    )


def _nadenik() -> str:
    phi = math.radians(50)
    rows = (
        ("N", "6390808", f"{_KRASOVSKY.normal_radius(phi):.3f}"),
        ("M", "6373065", f"{_KRASOVSKY.meridian_radius(phi):.3f}"),
        ("c · 10¹⁴", "-0.41", f"{Nadenik(_KRASOVSKY, lat_0=50, variant=1).c * 1e14:.5f}"),
        ("b", "6356864.019", f"{_KRASOVSKY.b:.3f}"),
    )
    return _table("Quantity | Printed | Ours", rows)


def _at_400_km() -> str:
    ring = 4e5 * np.exp(1j * np.radians(np.arange(360)))
    around, rows = (points(*Geodesics(_KRASOVSKY, 15, 50).to_globe(ring.real, ring.imag), "EPSG:4178"), [])
    for name, algorithm, variant in (
        ("Šmahel", "smahel", 0),
        ("Nádeník, variant 0", "nadenik", 0),
        ("Nádeník, variant 1", "nadenik", 1),
    ):
        found = _measured(algorithm, around, LAT_0=50, LON_0=15, VARIANT=variant)
        omega, scale = (max(each[field] for each in found) for field in ("omega", "scale_max"))
        rows.append((name, f"{omega * 3600:.3f}″", f"{(scale - 1) * 1e5:.1f} cm/km"))
    return _table("Projection | Maximum ω | Maximum error of lengths", rows)


def _krovak() -> str:
    krovak = Krovak(BESSEL)
    rows = (
        ("α", "1.000597498372", f"{krovak.sphere.alpha:.12f}"),
        ("k", "0.9965924869", f"{math.exp(-krovak.sphere.offset):.10f}"),
        ("R", "6380703.6105", f"{krovak.sphere.radius:.4f}"),
        ("ρ0", "1298039.0046", f"{krovak.rho_0:.4f}"),
        ("n", "0.9799247046", f"{krovak.n:.10f}"),
    )
    return _table("Constant | Standard value | Ours", rows)


def _hampl() -> str:
    narrow, middling, wide = _measured(
        "gausskruger", points([3, 15, 60], [0, 0, 0], in_crs="EPSG:4178"), LON_0=0, TERMS=3
    )
    rows = (
        ("6°", "ω", "just over 0.0004″", f"{narrow['omega'] * 3600:.5f}″"),
        ("6°", "a - b", "0.002 mm/km", f"{(narrow['scale_max'] - narrow['scale_min']) * 1e6:.3f} mm/km"),
        ("30°", "ω", "about 5.5″", f"{middling['omega'] * 3600:.2f}″"),
        ("120°", "ω", "over 3.5°", f"{wide['omega']:.2f}°"),
        ("120°", "a - b", "115 m/km", f"{(wide['scale_max'] - wide['scale_min']) * 1e3:.1f} m/km"),
        ("120°", "a - 1", "over 900 m/km", f"{(wide['scale_max'] - 1) * 1e3:.0f} m/km"),
        ("120°", "b - 1", "about 800 m/km", f"{(wide['scale_min'] - 1) * 1e3:.0f} m/km"),
    )
    return _table("Zone | Quantity | Printed | Ours", rows)


def _elznic() -> str:
    point, rows = points(32 + 22 / 60 + 6.0327 / 3600, 56 + 13 / 60 + 49.0218 / 3600, in_crs="EPSG:4004"), []
    for method, *_, d_lat, d_lon, d_azim in _PRINTED["elznic"]["rows"]:
        found = next(run("transfer", INPUT=point, LAT_0=57, LON_0=31, METHOD=method)["OUTPUT"].getFeatures())
        cells = ((d_lat, 4), (found["d_lat"], 5), (d_lon, 4), (found["d_lon"], 5), (d_azim, 3), (found["d_azim"], 4))
        rows.append(
            (
                TransferMethod(method).title,
                *("" if is_null(value) else f"{value:+.{decimals}f}" for value, decimals in cells),
            )
        )
    return _table("Method | dφ″ printed | ours | dλ″ printed | ours | dα″ printed | ours", rows)
