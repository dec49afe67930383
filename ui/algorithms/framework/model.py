"""A model file as an algorithm of this provider, with the checks and the language of all the others."""

from __future__ import annotations

import re
from pathlib import Path
from typing import ClassVar

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingMultiStepFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterNumber,
    QgsProcessingParameters,
    QgsXmlUtils,
)
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtXml import QDomDocument

from ....core.errors import LabError
from ....core.gis.compat.qgis_versions import Variant
from ....core.numbers import parse_number
from ....core.text import tr
from ...resources import RESOURCES
from ..job.job import Job
from ..outputs.destinations import destination_of, label_of
from ..outputs.loading import restore_title
from ..outputs.sinks import is_wanted
from .algorithm import LabAlgorithm, Results

_HEIGHT_ADVICE = re.compile(r"[^.]*\((HEIGHT_\w+)\)[^.]*\.")  # a sentence that names such a parameter


class ModelAlgorithm(LabAlgorithm):
    """An example model. `algorithm_id` names its file, which gives its title, its help and its parameters."""

    group_id, page = "models", "models"
    path: ClassVar[Path]
    _stored: ClassVar[dict[str, Variant]]

    def __init_subclass__(cls) -> None:
        # Read as data: QGIS drops a model's outputs if it is loaded before the algorithms that make them.
        cls.path, document = RESOURCES / "models" / f"{cls.algorithm_id}.model3", QDomDocument()
        document.setContent(cls.path.read_bytes())
        cls._stored = QgsXmlUtils.readVariant(document.documentElement())
        cls.title, cls.explanation = cls._stored["model_name"], tuple(cls._stored["help"]["ALG_DESC"].splitlines())

    def model(self) -> QgsProcessingModelAlgorithm:
        """A copy of the model that is tied to no file."""
        model = QgsProcessingModelAlgorithm()
        model.loadVariant(self._stored)
        return model

    def icon(self) -> QIcon:
        return QgsApplication.getThemeIcon("/processingModel.svg")

    def svgIconPath(self) -> str:
        return str(QgsApplication.iconPath("processingModel.svg"))

    def flags(self) -> QgsProcessingAlgorithm.Flags:
        # Each step is prepared where the model runs, and preparing touches the project.
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def declare(self) -> None:
        definitions, inputs = self._stored["parameterDefinitions"], self._stored["parameterOrder"]
        for name in (*inputs, *sorted(set(definitions) - set(inputs))):
            parameter = QgsProcessingParameters.parameterFromVariantMap(definitions[name])
            parameter.setDescription(tr(parameter.description()))
            if isinstance(parameter, QgsProcessingParameterEnum):
                parameter.setOptions([tr(option) for option in parameter.options()])
            self.add(parameter, parameter.help() and tr(parameter.help()))

    def perform(self, job: Job) -> Results:
        parameters = dict(job.parameters)
        for parameter in self.parameterDefinitions():  # a model applies no defaults, and reads no decimal comma
            if isinstance(parameter, QgsProcessingParameterNumber):
                parameters[parameter.name()] = job.optional(parameter.name(), parse_number)
            elif isinstance(parameter, QgsProcessingParameterEnum):
                parameters[parameter.name()] = job.choice(parameter.name())
            elif parameter.isDestination() and is_wanted(job, parameter.name()):
                parameters[parameter.name()] = _draft(job, parameter)
        feedback = _StepFeedback(job)
        try:
            results, _ = self.model().run(parameters, job.context, feedback, {}, False)
        except QgsProcessingException as error:
            job.check_cancelled()
            raise LabError(feedback.reason or str(error)) from None
        made = {
            output.name(): results[output.name()] for output in self.outputDefinitions() if results.get(output.name())
        }
        for name, layer_id in made.items():
            restore_title(job, name, layer_id)
        return made


def _draft(job: Job, output: QgsProcessingParameterDefinition) -> Variant:
    """The draft to which a step writes an output, so that it is replaced only when the last step has succeeded."""
    name = output.name()
    value = job.parameters.get(name)
    if isinstance(output, QgsProcessingParameterFeatureSink):
        return job.drafts.layer(value, label_of(job, name)) or value
    path = destination_of(job, name).path
    return job.drafts.file(path, label_of(job, name)) if path else value


class _StepFeedback(QgsProcessingMultiStepFeedback):
    """Keeps the reason why a step failed, since the model's own exception only names the step.

    It leaves out a step's advice to set a parameter that the model lacks.
    """

    def __init__(self, job: Job) -> None:
        super().__init__(1, job.feedback)
        self._model, self.reason = job.algorithm, ""

    def pushInfo(self, info: str) -> None:
        super().pushInfo(self._applicable(info))

    def pushWarning(self, warning: str) -> None:
        super().pushWarning(self._applicable(warning))

    def _applicable(self, text: str) -> str:
        return _HEIGHT_ADVICE.sub(lambda advice: advice[0] if self._model.parameterDefinition(advice[1]) else "", text)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.reason = error
        super().reportError(error, fatalError)
