"""Files that take the place of an older one only when they are finished."""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal

from ...errors import Unwritable
from ...text import tr
from ..compat import quiet_gdal

# Those of the older file would be taken for the new one's: its statistics, overviews, mask or journal.
_COMPANIONS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")


@contextmanager
def draft_of(path: str) -> Iterator[str]:
    """A name to write to and close within the block. If the block fails, `path` stays as it was.

    The draft lies beside `path`: on Windows, a file from a temporary folder can be read by its owner alone.
    """
    stem, _, extension = path.rpartition(".")
    draft, old = (f"{stem}.{uuid.uuid4().hex[:8]}.{extension}" for _ in range(2))
    with quiet_gdal():
        try:
            yield draft
            status = gdal.VSIStatL(path)
            if (status and (status.IsDirectory() or gdal.Rename(path, old))) or gdal.Rename(draft, path):
                gdal.Rename(old, path)
                raise Unwritable(path, tr("it is in use, or protected; remove its layers from the project"))
            gdal.Unlink(old)
            for ending in _COMPANIONS:
                gdal.Unlink(path + ending)
                gdal.Rename(draft + ending, path + ending)
        finally:
            for ending in ("", *_COMPANIONS):
                gdal.Unlink(draft + ending)


def write_text(path: Path, text: str) -> None:
    try:
        with draft_of(str(path)) as draft:
            Path(draft).write_text(text, encoding="utf-8")
    except OSError as error:
        raise Unwritable(path, error.strerror or str(error)) from None
