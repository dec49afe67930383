"""Files that are drafted in a hidden folder beside their destination, and then moved into place."""

from __future__ import annotations

import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from osgeo import gdal

from ...text import tr
from ..compat.gdal_errors import attempt_gdal, checked_gdal
from ..layers.storage import FIELD_DEFINITIONS, SHAPEFILE_EXTRAS
from .reading_back import not_whole
from .transaction import Replacement, SwapOrder, Transaction, writing

# The companions of an older file would be taken for the new one's: statistics, overviews, mask or journal.
_COMPANIONS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal")
_SPARE = 1 << 16  # bytes that a disk must still take, to count as not full


class DraftFolder(Replacement):
    """Holds a draft on the same disk as `path`, so that a full disk shows before anything is replaced.

    It is no temporary folder of Python's: on Windows, a file from one of those can be read by its owner alone.
    """

    def __init__(self, path: str, label: str) -> None:
        super().__init__(label)
        self.path, name = path, os.path.basename(path)
        self._prefix = path.removesuffix(name)
        beside = tempfile.gettempdir() if _is_device(path) else os.path.dirname(_behind_link(path))
        self._folder = os.path.join(beside, f".{self.token}")
        #: The name to write to. It is the destination's, since formats name their layers and companions after it.
        self.draft = os.path.join(self._folder, name)
        self._moves: list[tuple[str, str]] = []
        self._is_restored = True
        with writing(label):
            os.mkdir(self._folder)

    def final_name(self, drafted: str) -> str:
        return self._prefix + drafted.partition(self.token)[2][1:]

    def is_out_of_room(self, failure: str) -> bool:
        with suppress(OSError):  # SQLite frees the room again as it rolls back
            return "disk is full" in failure or shutil.disk_usage(self._folder).free < _SPARE
        return False

    def undo(self) -> None:
        self._is_restored = False
        while self._moves:
            source, target = self._moves[-1]
            os.replace(target, source)
            self._moves.pop()
        self._is_restored = True

    def close(self) -> None:
        if self._is_restored:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _move(self, source: str, target: str) -> None:
        try:
            os.replace(source, target)
        except PermissionError:
            raise OSError(tr("it is in use, or protected; remove its layers from the project")) from None
        self._moves.append((source, target))

    def _require_room(self) -> None:
        """Raises `OSError` if the disk is full.

        QGIS's writers may report success on a full disk, and not every format shows that it was cut short.
        """
        probe = Path(self._folder, self.token)
        probe.write_bytes(os.urandom(_SPARE))
        probe.unlink()


class FileReplacement(DraftFolder):
    """A replacement of files: every file written beside `draft` takes the place of its namesake beside `path`."""

    _names: tuple[str, ...] = ()

    def start_from_a_copy(self) -> None:
        """Copies the old file to the draft, for a workbook or a geodatabase whose other tables must stay."""
        with writing(self.label):
            if os.path.exists(self.path):
                (shutil.copytree if os.path.isdir(self.path) else shutil.copyfile)(self.path, self.draft)

    def prepare(self) -> None:
        self._require_room()
        self._names = tuple(sorted(os.listdir(self._folder)))
        os.mkdir(self._aside)
        for draft, target in self._pairs():
            if not os.path.exists(target) or _is_device(target):
                continue
            if os.path.isdir(target) != os.path.isdir(draft):
                raise OSError(tr("a folder has that name"))
            if not os.access(target, os.W_OK):
                raise OSError(tr("it is read-only"))
            with suppress(OSError):  # which some network shares and memory sticks refuse
                shutil.copymode(target, draft)
            if os.path.isfile(draft):
                with open(draft, "rb+") as file:  # or a power cut could lose the old and the new
                    os.fsync(file.fileno())

    def swap(self) -> None:
        old = [target for _, target in self._pairs() if os.path.exists(target) and not _is_device(target)]
        for path in dict.fromkeys([*old, *self._companions()]):
            self._move(path, os.path.join(self._aside, os.path.basename(path)))
        for draft, target in self._pairs():
            if _is_device(target):
                Path(target).write_bytes(Path(draft).read_bytes())
            else:
                self._move(draft, target)

    @property
    def _aside(self) -> str:
        return os.path.join(self._folder, f"{self.token}_old")

    def _pairs(self) -> list[tuple[str, str]]:
        return [(os.path.join(self._folder, name), _behind_link(self._prefix + name)) for name in self._names]

    def _companions(self) -> list[str]:
        targets = [target for _, target in self._pairs()]
        paths = [target + ending for target in targets for ending in _COMPANIONS]
        for stem in (target[:-4] for target in targets if target.lower().endswith(".shp")):
            paths += [
                next(filter(os.path.isfile, (stem + ending, stem + ending.upper())), "") for ending in SHAPEFILE_EXTRAS
            ]
        for target in filter(os.path.isfile, targets):
            stem, ending = os.path.splitext(target)
            if ending.lower() in FIELD_DEFINITIONS:
                paths.append(stem + FIELD_DEFINITIONS[ending.lower()])
            elif ending.lower() in (".tif", ".tiff"):
                paths += _erdas_pyramids(target)
        return list(filter(os.path.isfile, paths))


class VirtualFileReplacement(Replacement):
    """A replacement at one of GDAL's virtual paths, such as /vsimem/, where files are copied instead of moved."""

    order = SwapOrder.IRREVERSIBLE

    def __init__(self, path: str, label: str, folder: str) -> None:
        super().__init__(label)
        self.path, self._local = path, DraftFolder(os.path.join(folder, os.path.basename(path)), label)
        self.draft, self.token = self._local.draft, self._local.token

    def final_name(self, drafted: str) -> str:
        return f"{os.path.dirname(self.path)}/{drafted.partition(self.token)[2][1:]}"

    def swap(self) -> None:
        for draft in Path(self.draft).parent.iterdir():
            target = checked_gdal(gdal.VSIFOpenL, self.final_name(str(draft)), "wb")
            if target is None:
                raise OSError(gdal.VSIGetLastErrorMsg() or tr("it is read-only"))
            with draft.open("rb") as source:
                chunks = iter(lambda: source.read(_SPARE), b"")
                is_whole = all(gdal.VSIFWriteL(chunk, 1, len(chunk), target) == len(chunk) for chunk in chunks)
            if gdal.VSIFCloseL(target) or not is_whole:
                raise OSError(gdal.GetLastErrorMsg())

    def close(self) -> None:
        self._local.close()


def draft_text(transaction: Transaction, draft: str, label: str, text: str) -> None:
    """Writes text to a draft as UTF-8, and has the transaction read it back."""

    def check() -> None:
        if Path(draft).read_bytes() != data:
            raise OSError(not_whole())

    data = text.encode("utf-8")
    with writing(label):
        Path(draft).write_bytes(data)
    transaction.read_back(label, check)


def write_text(path: Path, text: str) -> None:
    """Writes one text file, as a transaction of its own."""
    with Transaction() as transaction:
        draft_text(transaction, transaction.add(FileReplacement(str(path), str(path))).draft, str(path), text)
        transaction.commit()


def _erdas_pyramids(raster: str) -> list[str]:
    """A raster's .aux and .rrd files. GDAL is asked, since a file of that name may belong to something else."""
    dataset = attempt_gdal(gdal.OpenEx, raster, gdal.OF_RASTER)
    files = None if dataset is None else attempt_gdal(dataset.GetFileList)
    return [path for path in files or () if path.lower().endswith((".aux", ".rrd"))]


def _behind_link(path: str) -> str:
    """The target of a symbolic link, or else the path as it is.

    Windows cannot resolve the paths of some network and virtual drives.
    """
    return os.path.realpath(path) if os.path.islink(path) and not _is_device(path) else path


def _is_device(path: str) -> bool:
    """True for a device such as /dev/null, which is written to and must not be replaced."""
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
