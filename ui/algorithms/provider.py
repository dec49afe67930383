"""The plugin's entry in the Processing toolbox."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis import utils
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..resources import icon, icon_path
from .compare import CompareAlgorithm
from .design import DesignAlgorithm
from .equideformates import EquideformatesAlgorithm
from .factors import FactorsAlgorithm
from .fitnetwork import FitNetworkAlgorithm
from .graticule import GraticuleAlgorithm
from .models import CombinedScaleFactorModel, CountyProjectionModel, DesignAndDrawModel
from .projections import (
    ConicAlgorithm,
    GaussKrugerAlgorithm,
    KrovakAlgorithm,
    NadenikAlgorithm,
    SmahelAlgorithm,
    UnprojectAlgorithm,
)
from .raster import RasterAlgorithm
from .reduce import ReduceAlgorithm
from .site.calibrate import CalibrateAlgorithm
from .site.groundgrid import GroundGridAlgorithm
from .tissot import TissotAlgorithm
from .transfer import TransferAlgorithm

if TYPE_CHECKING:
    from .designer import OpenCopyAction

ALGORITHMS = (
    SmahelAlgorithm,
    NadenikAlgorithm,
    KrovakAlgorithm,
    ConicAlgorithm,
    GaussKrugerAlgorithm,
    UnprojectAlgorithm,
    FactorsAlgorithm,
    ReduceAlgorithm,
    TissotAlgorithm,
    EquideformatesAlgorithm,
    RasterAlgorithm,
    GraticuleAlgorithm,
    TransferAlgorithm,
    FitNetworkAlgorithm,
    DesignAlgorithm,
    CompareAlgorithm,
    GroundGridAlgorithm,
    CalibrateAlgorithm,
    DesignAndDrawModel,
    CombinedScaleFactorModel,
    CountyProjectionModel,
)


class Provider(QgsProcessingProvider):
    _open_copy: OpenCopyAction | None = None

    def load(self) -> bool:
        if utils.iface is not None:
            from .designer import OpenCopyAction

            self._open_copy = OpenCopyAction()
            self._open_copy.install()
        return bool(super().load())

    def unload(self) -> None:
        if self._open_copy is not None:
            self._open_copy.remove()
        self._open_copy = None

    def id(self) -> str:
        return "projlab"

    def name(self) -> str:
        return "Projection Lab"

    def icon(self) -> QIcon:
        return icon("lab")

    def svgIconPath(self) -> str:
        return icon_path("lab")

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        """What QGIS 4 asks for instead."""
        return [("GTiff", extension) for extension in self.supportedOutputRasterLayerExtensions()]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
