"""The controls, and the messages beside the picture.

viser shows labels as text. Its Markdown runs code, so none is used, and all that goes into HTML is escaped.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Literal, NamedTuple

import viser
from markupsafe import Markup

Ask = Callable[[str, str, Any], None]  # takes the kind of control, its name and its value
Tone = Literal["plain", "bad", "wary"]

_INKS: dict[Tone, str] = {"plain": "#1d2530", "bad": "#c22f2f", "wary": "#9a6200"}
_LINE = Markup('<div class="{}" style="color: {}; white-space: pre-wrap; overflow-wrap: anywhere">{}</div>')
_LIST = Markup('<div style="padding: 0 0.75em 0.5em; font-size: 0.8em; display: grid; gap: 0.4em">{}</div>')
# Over the picture's corner: in the panel, a message that came or went would move the slider in the hand.
_CORNER = Markup(
    '<div id="status" role="status" style="position: fixed; left: 12px; bottom: 12px; padding: 8px 12px; '
    "max-width: min(46em, 55vw); max-height: 45vh; overflow: auto; display: grid; gap: 2px; font-size: 14px; "
    'line-height: 1.3; background: #fffffff0; border: 1px solid #dfe3e9; border-radius: 6px">{}</div>'
)


class Line(NamedTuple):
    text: str
    tone: Tone = "plain"


class Slider(NamedTuple):
    label: str
    low: float
    high: float
    value: float
    decimals: int = 0  # at least


class Sliders:
    """A folder of them. They are kept while their labels are, so that a drag survives a new model."""

    def __init__(self, gui: viser.GuiApi, title: str, kind: str, ask: Ask) -> None:
        self._gui, self._kind, self._ask = gui, kind, ask
        self.folder = gui.add_folder(title)
        self._handles: dict[str, Any] = {}

    def show(self, sliders: Mapping[str, Slider], in_hand: Collection[tuple[str, str]]) -> None:
        """Those `in_hand` are left alone, since they may be ahead of the picture."""
        if [(x, each.label) for x, each in sliders.items()] != [
            (x, y.label) for x, y in self._handles.items()
        ]:
            for handle in self._handles.values():
                handle.remove()
            self._handles = {name: self._new(name, each) for name, each in sliders.items()}
        for name, slider in sliders.items():
            if (self._kind, name) not in in_hand:
                handle, (low, high, step, digits) = self._handles[name], _scale(slider)
                handle.min, handle.max, handle.step, handle.precision = low, high, step, digits
                if handle.value != (value := round(slider.value, digits) + 0.0):
                    handle.value = value

    def _new(self, name: str, slider: Slider) -> viser.GuiSliderHandle[float]:
        low, high, step, digits = _scale(slider)
        with self.folder:
            handle = self._gui.add_slider(
                slider.label, low, high, step, round(slider.value, digits) + 0.0, order=0
            )
        handle.on_update(_asking(self._ask, self._kind, name))
        return handle


class Panel:
    def __init__(self, gui: viser.GuiApi, ask: Ask) -> None:
        self._gui = gui
        gui.configure_theme(show_logo=False, show_share_button=False, brand_color=(47, 111, 181))
        gui.main_panel.dock_right()
        gui.main_panel.set_width(370)
        self._status = gui.add_html("")
        self.drives = Sliders(gui, "Pose", "drive", ask)
        with self.drives.folder:
            self.point: Any = gui.add_dropdown("Drag", [""], hint="The point that carries the ball", order=1)
        self.point.on_update(_asking(ask, "point"))
        self.time = Sliders(gui, "Study", "time", ask)
        with self.time.folder:
            self.play = gui.add_button("Play", order=1)
        self.parameters = Sliders(gui, "Parameters", "parameter", ask)
        with self.parameters.folder:
            self._formulas = gui.add_html("", order=1)
            self.write = gui.add_button("Write to file", order=2)
            self.reset = gui.add_button("Reset", hint="Go back to the file's values", color="gray", order=3)
        with gui.add_folder("Show", expand_by_default=False):
            for name in ("Labels", "Paths", "Collisions"):
                gui.add_checkbox(name, True).on_update(_asking(ask, name.lower()))
            clear = gui.add_button("Clear the trail", color="gray")
        for kind, button in {
            "play": self.play,
            "write": self.write,
            "reset": self.reset,
            "clear": clear,
        }.items():
            button.on_click(_asking(ask, kind))
        self._notes = gui.add_html("")

    def describe(self, name: str, formulas: Sequence[str], notes: Sequence[str]) -> None:
        self._gui.set_panel_label(name)
        self._formulas.content = _html(_LIST, [Line(text) for text in formulas])
        self._notes.content = _html(_LIST, [Line(text) for text in notes])

    def offer_points(self, points: Sequence[str], chosen: str | None) -> None:
        self.point.options, self.point.value, self.point.visible = points or [""], chosen or "", bool(points)

    def say(self, lines: Sequence[Line]) -> None:
        self._status.content = _html(_CORNER, lines)


def _html(box: Markup, lines: Sequence[Line]) -> str:
    inside = Markup().join(_LINE.format(tone, _INKS[tone], text) for text, tone in lines)
    # A file's name need not be valid Unicode.
    return str(box.format(inside)).encode(errors="backslashreplace").decode() if lines else ""


def _asking(ask: Ask, kind: str, name: str = "") -> Callable[[viser.GuiEvent[Any]], Any]:
    async def asked(event: viser.GuiEvent[Any]) -> None:  # viser keeps only coroutines in order
        if event.client is not None:  # else it is our own setting of the value
            ask(kind, name, event.target.value)

    return asked


def _scale(slider: Slider) -> tuple[float, float, float, int]:
    """Round ends that take in the value, some thousands of steps between them, and the decimals of a step."""
    low, high = float(min(slider.low, slider.value)), float(max(slider.high, slider.value))
    digits = max(0, slider.decimals, 3 - math.floor(math.log10(high - low or 1.0)))
    step = 10.0**-digits
    low, high = math.floor(low / step + 0.01), math.ceil(high / step - 0.01)
    return round(low * step, digits), round(max(high, low + 1) * step, digits), step, digits
