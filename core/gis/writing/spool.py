"""Features that wait in a temporary file, so that memory stays flat."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsFeature, QgsFields, QgsProcessingUtils
from qgis.PyQt.QtCore import QByteArray, QDataStream, QTemporaryFile

from ...errors import Unwritable
from ..geometry.shapes import from_wkb


class Spool:
    """A temporary file of features, which are read back in the batches in which they were added."""

    def __init__(self, fields: QgsFields) -> None:
        self._fields = fields
        self._sizes: list[int] = []
        self._file = QTemporaryFile(f"{QgsProcessingUtils.tempFolder()}/spool")
        self._check(self._file.open())
        self._stream = QDataStream(self._file)

    def add(self, features: list[QgsFeature]) -> None:
        for feature in features:
            self._stream.writeQVariantList(feature.attributes())
            self._stream << feature.geometry().asWkb()
        self._check(self._file.flush() and self._stream.status() == QDataStream.Status.Ok)
        self._sizes.append(len(features))

    @property
    def size(self) -> int:
        """The size of the file, in bytes."""
        return int(self._file.size())

    def batches(self) -> Iterator[list[QgsFeature]]:
        """The features, in the batches in which they were added. The file is removed after the last."""
        self._check(self._file.seek(0))
        for size in self._sizes:
            yield [self._read() for _ in range(size)]
        self._file.remove()

    def _read(self) -> QgsFeature:
        feature, wkb = QgsFeature(self._fields), QByteArray()
        feature.setAttributes(self._stream.readQVariantList())
        self._stream >> wkb
        if not wkb.isEmpty():
            feature.setGeometry(from_wkb(wkb))
        return feature

    def _check(self, succeeded: bool) -> None:
        if not succeeded:
            raise Unwritable(self._file.fileName(), self._file.errorString())
