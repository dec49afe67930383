"""Saving the live layers to a GeoPackage."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count
from pathlib import Path

from qgis.core import QgsProject, QgsVectorFileWriter, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QPushButton, QWidget
from qgis.PyQt.QtXml import QDomDocument

from ....core.errors import Unwritable
from ....core.gis.compat.qgis_versions import store_default_style
from ....core.gis.layers.dependencies import sources_of
from ....core.gis.layers.storage import Storage
from ....core.gis.writing.files import FileReplacement
from ....core.gis.writing.guard import Protected, reason_to_keep, unsaved_work
from ....core.gis.writing.reading_back import count_features, not_whole
from ....core.gis.writing.transaction import Transaction, writing
from ....core.text import mark, tr
from ...message_bar import push_with_buttons
from ...picture.cut_style import DRAWN
from ...picture.map_frame import OCEAN
from ...picture.stand_ins import COPY, part_of

READ_BY_PROJECT = mark("a layer of this project is read from it")
_TABLES = {"lines": "equideformates", "ellipses": "indicatrices", "references": "undistorted_circles"}


def ask_for_path(parent: QWidget, title: str, name: str, kind: str) -> Path | None:
    """Asks where to save a file of the format `kind`, suggesting `name`. Returns None if the user cancels.

    A file that must not be replaced is refused, before the user is asked about replacing it.
    """
    suggestion = Path(QgsProject.instance().homePath() or Path.home()) / name
    # The dialog's own question would miss a name that is typed without its extension.
    chosen, _ = QFileDialog.getSaveFileName(
        parent,
        title,
        str(suggestion),
        f"{kind} (*{suggestion.suffix})",
        options=QFileDialog.Option.DontConfirmOverwrite,
    )
    if not chosen:
        return None
    path, buttons = (
        Path(chosen if chosen.lower().endswith(suggestion.suffix) else chosen + suggestion.suffix),
        QMessageBox.StandardButton,
    )
    refuse_if_read(path)
    text = (
        tr("{path} exists. Replace it, with all the layers in it?")
        if suggestion.suffix == ".gpkg"
        else tr("{path} exists. Replace it?")
    )
    if (
        path.exists()
        and QMessageBox.question(parent, title, text.format(path=path.name), buttons.Yes | buttons.No, buttons.No)
        != buttons.Yes
    ):
        return None
    return path


def refuse_if_read(path: Path) -> None:
    """Raises Unwritable if replacing this file would harm a layer of the project."""
    project = QgsProject.instance()
    layers = Protected(tr(READ_BY_PROJECT), sources_of(project.mapLayers().values()))
    if reason := reason_to_keep(Storage((path,)), [*unsaved_work(project), layers]):
        raise Unwritable(path, tr("{reason}; choose another file").format(reason=reason))


def layers_to_keep(canvas: QgsMapCanvas, live: Mapping[str, QgsVectorLayer]) -> dict[str, QgsVectorLayer]:
    """The live layers by role, and then the cut layers, the ocean and the like by the names of their tables."""
    layers = dict(live)
    for layer in filter(part_of, canvas.layers()):
        words = re.findall(r"[^\W_]+", layer.name().lower())
        stem = "_".join(["cut", *words]) if part_of(layer) == COPY else part_of(layer)
        layers[_free_name(stem, layers)] = layer
    return layers


def save_layers(layers: Mapping[str, QgsVectorLayer], path: Path) -> None:
    """Writes the layers and their styles to a GeoPackage, at a path that `ask_for_path` has approved."""
    with Transaction() as transaction:
        draft = transaction.add(FileReplacement(str(path), str(path))).draft
        for role, layer in layers.items():
            with writing(str(path)):
                _save(layer, Path(draft), _TABLES.get(role, role))
        transaction.commit()


def offer_to_load(bar: QgsMessageBar, path: Path, roles: Sequence[str]) -> None:
    load = QPushButton(tr("Add them to the project"), objectName="loadKept")
    message = push_with_buttons(bar, tr("The layers are kept in {path}.").format(path=path), load)
    load.clicked.connect(lambda: _load(path, roles))
    load.clicked.connect(message.dismiss)


def _load(path: Path, roles: Sequence[str]) -> None:
    """Adds the saved layers to the project in a group, under the names that they had."""
    project = QgsProject.instance()
    group = project.layerTreeRoot().insertGroup(0, path.stem)
    for table in (_TABLES.get(role, role) for role in roles):
        layer = QgsVectorLayer(f"{path}|layername={table}", table)
        if layer.isValid():
            layer.setName(layer.metadata().abstract() or table)
            parent = project.layerTreeRoot() if table == OCEAN else group  # or the ocean would cover other layers
            parent.addLayer(project.addMapLayer(layer, False)).setExpanded(False)


def _free_name(stem: str, taken: Iterable[str]) -> str:
    """The name itself, or with the lowest number that makes it differ from those taken, in any letter case."""
    lowered = {name.lower() for name in taken}
    return next(name for name in chain([stem], (f"{stem}_{number}" for number in count(2))) if name not in lowered)


def _save(layer: QgsVectorLayer, path: Path, table: str) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", table
    # A user's layer may have fields of its own with the usual names of these two columns.
    key, shape = (_free_name(name, layer.fields().names()) for name in ("fid", "geom"))
    options.layerOptions = [f"DESCRIPTION={layer.name()}", f"FID={key}", f"GEOMETRY_NAME={shape}"]
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    status, reason, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(path), QgsProject.instance().transformContext(), options
    )
    if status != QgsVectorFileWriter.WriterError.NoError:
        raise OSError(reason)
    saved, style = QgsVectorLayer(f"{path}|layername={table}", table), QDomDocument()
    layer.exportNamedStyle(style, categories=DRAWN)
    saved.importNamedStyle(style, DRAWN)
    store_default_style(saved, layer.name())
    sip.delete(saved)  # Windows does not move an open file
    if count_features(f"{path}|layername={table}") != layer.featureCount():
        raise OSError(not_whole())
