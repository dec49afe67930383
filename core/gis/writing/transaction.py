"""The one way in which anything is written: draft every output, read it back, and then swap them all in."""

from __future__ import annotations

import traceback
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from enum import IntEnum
from typing import Callable, TypeVar

from ...errors import LabError, Unwritable
from ...text import mark, tr
from ..compat.gdal_errors import quiet_gdal
from .reading_back import count_features

DISK_FULL = mark("the disk is full; it needs room for the old and the new")


class SwapOrder(IntEnum):
    """The order in which drafts are swapped in. The swaps that cannot be undone go last."""

    FILE = 0
    TABLE = 1
    IRREVERSIBLE = 2
    IN_PLACE = 3


class Replacement:
    """A destination and its draft. Its methods raise `OSError` or `RuntimeError`, with the reason."""

    order = SwapOrder.FILE

    def __init__(self, label: str) -> None:
        """`label` names the destination in errors."""
        self.label = label
        #: A part of the draft's name that occurs nowhere else.
        self.token = f"projlab_{uuid.uuid4().hex[:8]}"

    def final_name(self, drafted: str) -> str:
        """The name that a drafted file or layer has once it is swapped in."""
        return drafted

    def count_drafted(self, drafted: str) -> int | None:
        """The number of features that can be read from the layer `drafted`, or None if its format cannot be read."""
        return count_features(drafted)

    def is_out_of_room(self, failure: str) -> bool:
        """True if a full disk is the cause of the message `failure`."""
        return False

    def prepare(self) -> None:
        """Does whatever is slow or may fail, and changes nothing that the user has."""

    def swap(self) -> None:
        """Puts the draft in place, and keeps the old contents aside."""
        raise NotImplementedError

    def undo(self) -> None:
        """Restores the old contents after a swap, whole or partial."""

    def close(self) -> None:
        """Removes the draft, and the old contents unless they could not be restored."""


Kind = TypeVar("Kind", bound=Replacement)


class Transaction:
    """A context manager for a set of replacements. Unless `commit` succeeds, every destination stays as it was."""

    def __init__(self) -> None:
        self.replacements: list[Replacement] = []
        self._checks: list[tuple[str, Callable[[], None]]] = []
        self._closing = ExitStack()

    def __enter__(self) -> Transaction:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        with quiet_gdal():
            _close_datasets(error)
            failed = [
                draft for draft in self.replacements if isinstance(error, Unwritable) and draft.label == error.path
            ]
            is_full = any(draft.is_out_of_room(str(error)) for draft in failed)  # while the drafts still take it up
            self._closing.close()
        if is_full:  # which GDAL's drivers say in many ways, and some not at all
            raise Unwritable(failed[0].label, tr(DISK_FULL)) from None

    def add(self, replacement: Kind) -> Kind:
        self.replacements.append(replacement)
        self.on_close(replacement.close)
        return replacement

    def on_close(self, action: Callable[[], None]) -> None:
        """Adds a step to the clean-up. The last runs first, so a writer is closed before its draft is removed."""
        self._closing.callback(action)

    def read_back(self, label: str, check: Callable[[], None]) -> None:
        """Adds a check that runs when all is written, and raises if a draft is not whole."""
        self._checks.append((label, check))

    def commit(self, check_cancelled: Callable[[], None] = lambda: None) -> None:
        """Reads the drafts back and swaps them all in. `check_cancelled` is not called once the swapping starts."""
        ordered = sorted(self.replacements, key=lambda draft: draft.order)
        for label, step in (*self._checks, *((draft.label, draft.prepare) for draft in ordered)):
            check_cancelled()
            with writing(label):
                step()
        check_cancelled()
        begun: list[Replacement] = []
        try:
            for replacement in ordered:
                begun.append(replacement)
                with writing(replacement.label):
                    replacement.swap()
        except BaseException as error:
            if failures := [failure for swapped in reversed(begun) if (failure := _undo(swapped))]:
                raise LabError(" ".join([str(error), *failures])) from None
            raise


@contextmanager
def writing(label: str) -> Iterator[None]:
    """Turns a failure of the system, of GDAL or of a database into an error that names the destination."""
    with quiet_gdal():
        try:
            yield
        except (OSError, RuntimeError) as error:
            _close_datasets(error)
            raise Unwritable(label, _reason(error)) from None


def _close_datasets(error: BaseException | None) -> None:
    """Closes the datasets that an error's traceback keeps open. Windows neither moves nor deletes an open file."""
    while error is not None:
        traceback.clear_frames(error.__traceback__)
        error = error.__context__


def _undo(replacement: Replacement) -> str:
    """Undoes a swap. Returns a message if that fails, or else ""."""
    try:
        with quiet_gdal():
            replacement.undo()
    except (OSError, RuntimeError) as error:
        text = tr("{path} could not be restored: {reason}. Its old contents are beside it, under the name {token}.")
        return text.format(path=replacement.label, reason=_reason(error), token=replacement.token)
    return ""


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).strip()
