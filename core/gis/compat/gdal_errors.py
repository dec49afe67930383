"""Calls of GDAL that behave alike whether its exceptions are on or off."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Callable, TypeVar

from osgeo import gdal, ogr, osr

from .qgis_versions import Variant

Result = TypeVar("Result")


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """Keeps GDAL's remarks out of the user's log.

    Processing turns GDAL's exceptions on for the whole process, and before GDAL 3.7 one thread cannot turn them off.
    So a call that may fail goes through `attempt_gdal` or `checked_gdal`, which behave alike either way.
    """
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        # From GDAL 3.7, code that has not chosen between exceptions and return codes gets a warning.
        with ExitStack() as stack:
            for module in (gdal, ogr, osr):
                if hasattr(module, "ExceptionMgr"):
                    stack.enter_context(module.ExceptionMgr(useExceptions=False))
            yield
    finally:
        gdal.PopErrorHandler()


def attempt_gdal(call: Callable[..., object], *arguments: object, failed: object = None, **options: object) -> Variant:
    """The result of a call of GDAL, or `failed` if it raises. GDAL's bindings declare no types."""
    try:
        return call(*arguments, **options)
    except RuntimeError:
        return failed


def checked_gdal(call: Callable[..., Result], *arguments: object) -> Result:
    """The result of a call of GDAL. An error that GDAL reports is raised as a `RuntimeError`."""
    gdal.ErrorReset()
    result = call(*arguments)
    if gdal.GetLastErrorType() >= gdal.CE_Failure:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return result
