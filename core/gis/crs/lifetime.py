"""CRSs that outlive the thread that asks for them.

QGIS caches every CRS that it reads, and hands all later callers the same one. When the thread that first read it
ends, as an idle worker does, every copy is emptied: it still says that it is valid, and its transforms do nothing.
So whatever may read a CRS runs on a thread that never ends, and what we hold is detached from the cache.
"""

from __future__ import annotations

import math
import threading
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Callable, TypeVar

from qgis.core import QgsCoordinateReferenceSystem

Result = TypeVar("Result")

_requests: SimpleQueue[Callable[[], None]] = SimpleQueue()
_starting = threading.Lock()


def _serve() -> None:
    while True:
        _requests.get()()


def _fulfil(future: Future[Result], work: Callable[[], Result]) -> None:
    try:
        future.set_result(work())
    except Exception as error:
        future.set_exception(error)


# It is not stopped when the plugin is unloaded, since users' layers may share the CRSs that it has read.
_server = threading.Thread(target=_serve, name="Projection Lab CRSs", daemon=True)


def is_lasting_thread() -> bool:
    return threading.get_ident() in (threading.main_thread().ident, _server.ident)


def on_lasting_thread(work: Callable[[], Result]) -> Result:
    """The result of `work`, which runs on a thread that never ends."""
    if is_lasting_thread():
        return work()
    with _starting:
        if _server.ident is None:
            _server.start()
    future: Future[Result] = Future()
    _requests.put(lambda: _fulfil(future, work))
    return future.result()


def lasting_crs(definition: str) -> QgsCoordinateReferenceSystem:
    """The CRS that QGIS reads from `definition`, which may be invalid, made so that it outlives this thread."""
    return on_lasting_thread(lambda: at_epoch(QgsCoordinateReferenceSystem(definition), None))


def at_epoch(crs: QgsCoordinateReferenceSystem, epoch: float | None) -> QgsCoordinateReferenceSystem:
    """A copy of a CRS with this coordinate epoch, which shares nothing with QGIS's cache."""
    copy = QgsCoordinateReferenceSystem(crs)
    if copy.isValid():
        for value in (-1.0, math.nan if epoch is None else epoch):  # only a change of epoch detaches a CRS
            copy.setCoordinateEpoch(value)
    return copy


def epoch_of(crs: QgsCoordinateReferenceSystem) -> float | None:
    """The coordinate epoch of a CRS in decimal years, or None. It is in neither the code nor the WKT."""
    return None if math.isnan(crs.coordinateEpoch()) else float(crs.coordinateEpoch())
