"""What each picture of the main map takes over from the ones before it."""

from __future__ import annotations

from collections.abc import Mapping

from ....core.gis.drawing.picture_contents import Picture
from ....core.gis.scene.view import View
from .main_picture import AutomaticValues


class PictureMemory:
    """The automatic levels and sizes, which outlast a short pan, and which hold still while a slider moves."""

    def __init__(self, saved: Mapping[str, float] | None = None) -> None:
        self.automatic = AutomaticValues(saved or {})
        #: The number of edits so far, by which a picture is known to be out of date.
        self.edits = 0
        #: True if the sizes must stay, even where they no longer suit.
        self.is_holding = False
        self._held: Mapping[str, float] = {}

    def forget(self) -> None:
        self.automatic = AutomaticValues()

    def let_go(self) -> None:
        """Drops the values from before a slider moved."""
        self._held, self.is_holding = {}, False

    def note_edit(self, *, is_sliding: bool) -> None:
        self._held, self.is_holding = (self._held or self.automatic.by_name) if is_sliding else {}, is_sliding
        self.edits += 1
        self.forget()

    def start_for(self, view: View) -> AutomaticValues:
        """The values that the picture of this view starts from."""
        kept = self.automatic.kept_for(view)
        return AutomaticValues(self._held or kept.by_name, kept.view)

    def note_picture(self, picture: Picture, chosen_for: View, edits: int) -> None:
        is_current = edits == self.edits and not picture.is_blank  # a slider may have moved on while it was drawn
        self.automatic = AutomaticValues(picture.choices if is_current else {}, chosen_for)
        if self.is_holding and not self._held:
            self._held = picture.choices
