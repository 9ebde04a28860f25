"""What a page is made of. Every string here is shown as text, never read as markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape

# Distinct on white, and for the commonest colour blindness.
PALETTE = (
    "#2f6fb5", "#e8862a", "#3a9e78", "#8a67c2", "#d9b22b", "#3fb0c9",
    "#c4669c", "#8d6b4f", "#8fb339", "#52618f", "#d98f78", "#2d7f84",
)  # fmt: skip
GREY = "#8a94a0"
RED = "#d23b3b"


def colour(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Table:
    """Floats are shown to four significant figures, and None as a dash."""

    header: Sequence[str]
    rows: Sequence[Sequence[str | float | None]]
    caption: str = ""


@dataclass(frozen=True)
class Plot:
    """A plotly figure; `plots.py` makes them. Plots stand two abreast unless `wide`."""

    title: str
    figure: Mapping[str, Any]
    wide: bool = False
    height: int = 340  # [px]


@dataclass(frozen=True)
class Picture:
    """An inline drawing: `element("svg", ..., viewBox="0 0 400 300")`."""

    svg: Markup
    caption: str = ""
    wide: bool = True


@dataclass(frozen=True)
class Animation:
    """A scene for the viewer; `animation.py` makes them."""

    scene: Mapping[str, Any]
    caption: str = ""


Block = Text | Table | Plot | Picture | Animation


@dataclass(frozen=True)
class Section:
    """A heading and what stands under it. A section with no blocks is left out."""

    title: str
    blocks: Sequence[Block]


def element(tag: str, *children: str, **attributes: str | float) -> Markup:
    """An SVG element. Children that are not elements become text; `stroke_width` is `stroke-width`."""
    written = Markup().join(
        Markup(' {}="{}"').format(name.replace("_", "-"), value) for name, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(tag, written, Markup().join(map(escape, children)))
