"""Puts the plugin into the language of QGIS."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..core.text import set_translator
from .resources import RESOURCES

CONTEXT = "ProjectionLab"


class Translation:
    """The plugin's translation into the language of QGIS, which is in force until it is removed."""

    def __init__(self) -> None:
        self._translator = QTranslator()
        # The desktop has chosen among --lang, the settings and the system. A script's QGIS has made no such choice.
        language = (QgsApplication.instance().translation() or QgsApplication.locale())[:2].lower()
        if self._translator.load(str(RESOURCES / "i18n" / f"projection_lab_{language}.qm")):
            set_translator(self._translate)

    def remove(self) -> None:
        set_translator(str)

    def _translate(self, text: str) -> str:
        # As bytes, since PyQt would take a str to be ASCII.
        return str(self._translator.translate(CONTEXT.encode(), text.encode()) or text)
