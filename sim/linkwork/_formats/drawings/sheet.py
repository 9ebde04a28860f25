"""A sheet of paper, kept as a DXF document.

Callers draw in millimetres on the paper. The document holds the main view at its true size, with the frame
and the lettering scaled to suit, so that CAD and CAM measure the part itself.
"""

import io
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

import ezdxf.filemanagement
import ezdxf.units
import numpy as np
import shapely
from ezdxf.enums import TextEntityAlignment
from numpy.typing import ArrayLike

from linkwork._model.arrays import Array

MM = 1000.0  # in a metre
TEXT = 2.5  # the height of capitals
ARROW = 2.5
BORDER = 10.0  # round the frame
FOOT = 24.0  # the height of the title block

A2_WIDTH, A0_WIDTH = 594.0, 1189.0

_TITLE_WIDTH = 140.0
_A4_TO_A0 = ((297, 210), (420, 297), (594, 420), (841, 594), (1189, 841))
_REDUCTIONS, _ENLARGEMENTS = (1, 2, 2.5, 4, 5), (1, 2, 4, 5)


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()  # drawn and skipped, by turns


# By layer.
PENS = {
    "PROFILE": Pen(0.5),
    "HIDDEN": Pen(0.18, (1.5, 0.8)),
    "CENTRE": Pen(0.18, (5, 0.8, 0.6, 0.8)),
    "THIN": Pen(0.18),
    "DIMENSIONS": Pen(0.18),
    "TEXT": Pen(0.25),
    "FRAME": Pen(0.5),
}


class Paper(NamedTuple):
    name: str
    width: float
    height: float


def papers(first: int = 0) -> Iterator[Paper]:
    """Landscape, from A4 up without end, leaving out the `first` smallest."""
    for step in count(first):
        if step < len(_A4_TO_A0):
            yield Paper(f"A{4 - step}", *_A4_TO_A0[step])
        else:
            times = 2 ** (step - 4)
            yield Paper(f"{times}A0", *(round(side * times**0.5) for side in _A4_TO_A0[-1]))


def standard_scale(most: float) -> float:
    """The largest usual scale, as paper over true size, that is no more than `most`."""
    decade = 10.0 ** np.floor(abs(np.log10(most)))
    if most >= 1:
        return float(max(step * decade for step in _ENLARGEMENTS if step * decade <= most * (1 + 1e-9)))
    return float(max(1 / (step * decade) for step in (*_REDUCTIONS, 10) if step * decade * most >= 1 - 1e-9))


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def figure(length: float, decimals: int) -> str:
    # Rounding twice keeps noise from deciding a tie.
    return np.format_float_positional(round(round(length, decimals + 4), decimals) + 0.0, decimals, trim="-")


def text_width(text: str, height: float = TEXT) -> float:
    """Generous for Arial and its kin, since the reader's fonts are not known."""

    def width(letter: str) -> float:
        if letter in " .,:;iljtfI()'-":
            return 0.45
        return 1.4 if letter in "mwMW@%" or letter > "\u2e7f" else 1.05 if letter.isupper() else 0.8

    return height * sum(map(width, text))


class Sheet:
    """`origin` is where on the paper the main view has its zero, and `scale` is that view's."""

    def __init__(self, paper: Paper, scale: float, origin: Array, decimals: int) -> None:
        self.paper, self.scale, self.origin, self.decimals = paper, scale, origin, decimals
        self.ink: list[Any] = []  # Shapely's lines for all that is drawn, on the paper
        self.lettering: list[Any] = []  # and boxes round all that is written
        self.document = ezdxf.filemanagement.new("R2010", units=ezdxf.units.MM)
        self.space = self.document.modelspace()
        self._define_styles()

    def true(self, points: ArrayLike) -> Array:
        """From the paper to the document."""
        full_size: Array = (np.asarray(points, float) - self.origin) / self.scale
        return full_size

    def on_paper(self, points: ArrayLike) -> Array:
        scaled: Array = np.asarray(points, float) * self.scale + self.origin
        return scaled

    def line(self, points: ArrayLike, layer: str = "THIN", closed: bool = False) -> None:
        corners = np.asarray(points, float)
        self.space.add_lwpolyline(self.true(corners).tolist(), close=closed, dxfattribs={"layer": layer})
        self.ink.append(shapely.LineString([*corners, *corners[:closed]]))

    def box(self, low: ArrayLike, high: ArrayLike, layer: str = "THIN") -> None:
        (left, bottom), (right, top) = np.asarray(low), np.asarray(high)
        self.line([(left, bottom), (right, bottom), (right, top), (left, top)], layer, closed=True)

    def circle(self, centre: Array, radius: float, layer: str = "THIN") -> None:
        self.space.add_circle(self.true(centre), radius / self.scale, dxfattribs={"layer": layer})
        self.ink.append(shapely.Point(centre).buffer(radius).exterior)

    def arrow(self, tip: Array, direction: Array) -> None:
        tail, side = tip - ARROW * direction, ARROW / 6 * np.array([-direction[1], direction[0]])
        self.space.add_solid(self.true([tip, tail + side, tail - side]), dxfattribs={"layer": "DIMENSIONS"})

    def centre_mark(self, at: Array, reach: float) -> None:
        for arm in reach * np.eye(2):
            self.line([at - arm, at + arm])

    def text(self, text: str, at: ArrayLike, align: str = "LEFT", height: float = TEXT) -> None:
        """`at` is half way up the capitals, and at the LEFT, CENTER or RIGHT."""
        # A DXF reader takes %% for the start of a symbol's code, and %%% for the sign itself.
        written = text.replace("%", "%%%") if "%%" in text else text
        entity = self.space.add_text(written, height=height / self.scale, dxfattribs={"layer": "TEXT"})
        entity.set_placement(tuple(self.true(at)), align=TextEntityAlignment[f"MIDDLE_{align}"])
        (x, y), width = np.asarray(at), text_width(text, height)
        left = x - width * {"LEFT": 0.0, "CENTER": 0.5, "RIGHT": 1.0}[align]
        self.lettering.append(shapely.box(left, y - height / 2, left + width, y + height / 2))

    def frame(self, title: str, cells: Mapping[str, str], notes: Sequence[str]) -> None:
        """The border, with the title block at its lower right and notes beside that."""
        right, half = self.paper.width - BORDER, BORDER + FOOT / 2
        left = right - _TITLE_WIDTH
        self.box((BORDER, BORDER), (right, self.paper.height - BORDER), "FRAME")
        self.box((left, BORDER), (right, BORDER + FOOT), "FRAME")
        self.line([(left, half), (right, half)])
        self._fitted(title, (left + 3, half + FOOT / 4), _TITLE_WIDTH - 6, 5.0)
        cells = {**cells, "Scale": scale_text(self.scale), "Units": "mm", "Sheet": self.paper.name}
        wishes = np.array([4 + max(text_width(key, 1.8), text_width(cells[key], 3)) for key in cells])
        widths = np.minimum(wishes, _TITLE_WIDTH / 2)
        for (key, value), width in zip(cells.items(), widths * _TITLE_WIDTH / widths.sum(), strict=True):
            self.line([(left, BORDER), (left, half)])
            self._fitted(key, (left + 1.5, half - 2.3), width - 2, 1.8)
            self._fitted(value, (left + 1.5, BORDER + 4), width - 3, 3.0)
            left += width
        room = right - _TITLE_WIDTH - BORDER - 6
        height = min([TEXT, *(room / text_width(note, 1.0) for note in notes)])
        for row, note in enumerate(notes[::-1]):
            self.text(note, (BORDER + 3, BORDER + 4 + 4.2 * row), height=height)

    def as_dxf(self) -> str:
        text = io.StringIO()
        self.document.write(text)
        return text.getvalue()

    def _fitted(self, text: str, at: ArrayLike, room: float, height: float) -> None:
        self.text(text, at, height=min(height, room / text_width(text, 1.0)))

    def _define_styles(self) -> None:
        document = self.document
        document.styles.get("Standard").dxf.font = "arial.ttf"
        for name, pen in PENS.items():
            if pen.dashes:
                pattern = [dash * (-1) ** place / self.scale for place, dash in enumerate(pen.dashes)]
                document.linetypes.add(name, [sum(map(abs, pattern)), *pattern])
            linetype = name if pen.dashes else "Continuous"
            document.layers.add(name, linetype=linetype, lineweight=round(100 * pen.width))
        sizes = {"dimtxt": TEXT, "dimasz": ARROW, "dimexo": 1.0, "dimexe": 1.5, "dimgap": 1.0}
        figures = {"dimdec": self.decimals, "dimdsep": ord("."), "dimzin": 8, "dimlfac": 1.0, "dimtad": 1}
        document.dimstyles.get("Standard").update_dxf_attribs(sizes | figures | {"dimscale": 1 / self.scale})
        document.header["$LWDISPLAY"] = 1
        middle = self.true([self.paper.width / 2, self.paper.height / 2])
        document.set_modelspace_vport(self.paper.height / self.scale, tuple(middle))
