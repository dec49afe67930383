"""Making a CRS the project's, and saving one among the user's own."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from itertools import chain, count
from typing import TYPE_CHECKING, Callable

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QMessageBox, QPushButton, QWidget

from ..core.errors import LabError
from ..core.gis.compat.qgis_versions import wkt_of
from ..core.gis.crs.lifetime import at_epoch, epoch_of, lasting_crs
from ..core.gis.crs.proj_string import ProjString
from ..core.gis.projector import projector_of, shown_name
from ..core.text import mark, tr
from .message_bar import push_with_buttons, withdraw
from .optional import optional_part

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

LIMITED_DOMAIN = mark("Its map ends not far outside its territory. Whatever lies beyond is not drawn.")
STILL_DOUBTFUL = mark("Its fit is doubtful: see the log.")
_OFFER = "ProjectionLabOffer"
_adopters: list[Callable[[QgsCoordinateReferenceSystem], None]] = []


def set_adopter(adopt: Callable[[QgsCoordinateReferenceSystem], None] | None) -> None:
    """Sets the function by which an offered CRS becomes the project's. The dock has one that keeps the map whole."""
    _adopters[:] = [adopt] if adopt else []


def saved_as_user_crs(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """Saves a CRS among the user's own, unless it is there already, and returns it with its USER code."""
    number = _user_number(crs)
    if number is None:
        registry, name = QgsApplication.coordinateReferenceSystemRegistry(), crs.description()
        taken = {saved.name for saved in registry.userCrsList()}  # such as by an earlier fit of the same site
        names = chain([name], (f"{name} ({version})" for version in count(2)))
        free_name = next(candidate for candidate in names if candidate not in taken)
        number = registry.addUserCrs(at_epoch(crs, None), free_name)  # which renames what it is given
    if number < 0:
        raise LabError(tr("QGIS could not save it among the custom CRSs."))
    saved = lasting_crs(f"USER:{number}")
    _name_in_layers(crs, saved)
    return saved


def _name_in_layers(crs: QgsCoordinateReferenceSystem, saved: QgsCoordinateReferenceSystem) -> None:
    """Gives the layers in `crs` its saved code and name, or they might seem to be in an earlier CRS of that name."""
    wkt, proj = wkt_of(crs), ProjString.of(crs).text
    for layer in QgsProject.instance().mapLayers().values():
        own = layer.crs()
        if own.authid() or own.description() != crs.description() or epoch_of(own) is not None:
            continue
        if wkt_of(own) == wkt or (proj and ProjString.of(own).text == proj):  # a file words its WKT otherwise
            layer.setCrs(QgsCoordinateReferenceSystem(), False)  # QGIS ignores a CRS that equals the layer's
            layer.setCrs(saved)


def save_and_tell(crs: QgsCoordinateReferenceSystem) -> str:
    """Saves a CRS among the user's own, and returns a message about the outcome."""
    wanted, was_saved = crs.description(), _user_number(crs) is not None
    try:
        saved = saved_as_user_crs(crs)
    except LabError as error:
        return str(error)
    text = tr("Saved as {code}, {name}.")
    if was_saved:  # perhaps under another name, since QGIS knows a CRS by its parameters
        text = tr("A CRS with these parameters is saved already, as {code}, {name}.")
    elif saved.description() != wanted:
        text = tr("Saved as {code}, {name}. “{taken}” is the earlier one.")
    return text.format(code=saved.authid(), name=saved.description(), taken=wanted)


def offer_crs(iface: QgisInterface, crs: QgsCoordinateReferenceSystem, cautions: Sequence[str] = ()) -> None:
    """Shows a message with buttons that save the CRS and use it. It takes the place of an earlier offer."""
    with optional_part(tr("Save as user CRS")):  # the algorithm that made the CRS has succeeded all the same
        _push_offer(iface, crs, cautions)


def _push_offer(iface: QgisInterface, crs: QgsCoordinateReferenceSystem, about_fit: Sequence[str]) -> None:
    withdraw(iface.messageBar(), _OFFER)
    save = QPushButton(tr("Save as user CRS"), objectName="saveOffered")
    use = QPushButton(tr("Use for project"), objectName="useOffered")
    cautions = [*name_caution(crs), *about_fit]
    # The bar has room for one short line, so the cautions themselves are in its tooltip and in the log.
    headline = (
        tr("“{crs}” is ready, but that name is taken: saving will number it.") if cautions else tr("“{crs}” is ready.")
    )
    headline = tr("The fit of “{crs}” is doubtful: see the log.") if about_fit else headline
    text = headline.format(crs=crs.description())
    message = push_with_buttons(iface.messageBar(), text, save, use, is_warning=bool(cautions))
    message.setObjectName(_OFFER)
    message.setToolTip("".join(f"<p>{escape(caution)}</p>" for caution in cautions))

    def save_it() -> None:
        doubt = tr(STILL_DOUBTFUL) if about_fit else ""
        message.setText(escape(f"{save_and_tell(crs)} {doubt}".strip()))
        save.setEnabled(False)

    def use_it() -> None:
        try:
            adopted = confirmed(iface.mainWindow(), crs)
        except LabError as error:
            message.setText(escape(str(error)))
            return
        if adopted is not None:
            (_adopters[0] if _adopters else QgsProject.instance().setCrs)(adopted)

    QgsProject.instance().cleared.connect(message.dismiss)
    save.clicked.connect(save_it)
    use.clicked.connect(use_it)


def name_caution(crs: QgsCoordinateReferenceSystem) -> list[str]:
    """A warning if another user CRS has the same name, since files and reports would seem to name that one."""
    saved = QgsApplication.coordinateReferenceSystemRegistry().userCrsList()
    namesake = next((entry.id for entry in saved if entry.name == crs.description()), None)
    if namesake is None or _user_number(crs) == namesake:
        return []
    return [
        tr(
            "Your custom CRS {code} has the same name and other parameters. To tell them apart, run again under a new "
            "name, or remove that one in Settings ▸ Custom Projections."
        ).format(code=f"USER:{namesake}")
    ]


def confirmed(parent: QWidget, crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem | None:
    """The CRS to give the project, or None if the user declines.

    The user is asked if the CRS has a limited domain, or if QGIS would have no name for it.
    """
    has_limited_domain = projector_of(crs).domain is not None
    if not crs.authid() and _user_number(crs) is not None:
        crs = saved_as_user_crs(crs)
    if crs.authid() and not has_limited_domain:
        return crs
    buttons = QMessageBox.StandardButton
    box = QMessageBox(parent, objectName="adoption", windowTitle=tr("Use for project"))
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setIcon(QMessageBox.Icon.Warning if has_limited_domain else QMessageBox.Icon.Question)
    question = tr("Make “{crs}” the project's CRS?").format(crs=shown_name(crs))
    box.setText(f"{question}\n\n{tr(LIMITED_DOMAIN)}" if has_limited_domain else question)
    box.setStandardButtons(buttons.Ok | buttons.Cancel)
    box.setDefaultButton(buttons.Cancel if has_limited_domain else buttons.Ok)
    save = QCheckBox(tr("Save it as a user CRS, or QGIS calls it “Unknown CRS”"), checked=not crs.authid())
    if not crs.authid():
        box.setCheckBox(save)
    is_accepted, is_to_be_saved = box.exec() == buttons.Ok, save.isChecked()
    box.deleteLater()
    if not is_accepted:
        return None
    return saved_as_user_crs(crs) if is_to_be_saved else crs


def _user_number(crs: QgsCoordinateReferenceSystem) -> int | None:
    wkt, saved = wkt_of(crs), QgsApplication.coordinateReferenceSystemRegistry().userCrsList()
    return next((entry.id for entry in saved if entry.wkt == wkt), None)
