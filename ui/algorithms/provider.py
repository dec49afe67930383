"""The plugin's entry in the Processing toolbox."""

from __future__ import annotations

from qgis import utils
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ...core.text import tr
from ..optional import Hooks, optional_part
from ..resources import icon, icon_path
from .design.compare import CompareAlgorithm
from .design.design import DesignAlgorithm
from .distortion.equideformates import EquideformatesAlgorithm
from .distortion.factors import FactorsAlgorithm
from .distortion.graticule import GraticuleAlgorithm
from .distortion.raster import RasterAlgorithm
from .distortion.tissot import TissotAlgorithm
from .ellipsoid.fitnetwork import FitNetworkAlgorithm
from .ellipsoid.transfer import TransferAlgorithm
from .framework.algorithm import LabAlgorithm
from .projections.named_projections import (
    ConicAlgorithm,
    GaussKrugerAlgorithm,
    KrovakAlgorithm,
    NadenikAlgorithm,
    SmahelAlgorithm,
    UnprojectAlgorithm,
)
from .projections.reproject import ReprojectAlgorithm
from .reduction.reduce import ReduceAlgorithm
from .site.calibrate import CalibrateAlgorithm
from .site.groundgrid import GroundGridAlgorithm


def _example_models() -> list[type[LabAlgorithm]]:
    """The example models, whose files are read on import. If that fails, there are none."""
    models: list[type[LabAlgorithm]] = []
    with optional_part("resources/models"):
        from .models import CombinedScaleFactorModel, CountyProjectionModel, DesignAndDrawModel

        models += DesignAndDrawModel, CombinedScaleFactorModel, CountyProjectionModel
    return models


#: Every algorithm, in the order of the reference. The toolbox, the reference and the tests all read this list.
ALGORITHMS: tuple[type[LabAlgorithm], ...] = (
    SmahelAlgorithm,
    NadenikAlgorithm,
    KrovakAlgorithm,
    ConicAlgorithm,
    GaussKrugerAlgorithm,
    UnprojectAlgorithm,
    ReprojectAlgorithm,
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
    *_example_models(),
)


class Provider(QgsProcessingProvider):
    """The Processing provider, "projlab"."""

    def __init__(self) -> None:
        super().__init__()
        self._hooks = Hooks()

    def load(self) -> bool:
        if utils.iface is not None:
            with self._hooks.optional(tr("Model Designer")) as on_removal:
                from .model_action import add_open_copy_action

                on_removal(add_open_copy_action(self.id()))
        return bool(super().load())

    def unload(self) -> None:
        self._hooks.remove()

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
            with optional_part(algorithm.algorithm_id):
                self.addAlgorithm(algorithm())
