"""The stack of a planar mechanism from the side: planes as rows, pins as columns."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

from markupsafe import Markup

from linkwork._geometry.collision.outcome import Clearance
from linkwork._geometry.pins import Pin, stack_pins
from linkwork._geometry.planes import planes
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._report.blocks import RED, Picture, colour, element

_LEFT, _TOP, _LANE, _BAR, _BETWEEN = 110, 34, 40, 16, 6  # [px]
_WIDTH = 1000
_INK, _BAND, _BASE = "#39424e", "#eef1f5", "#b4bcc6"


def stack_picture(
    mechanism: Mechanism, layers: Mapping[str, int], collisions: Sequence[Clearance]
) -> Picture:
    pins = sorted(stack_pins(mechanism), key=lambda pin: tuple(pin.at))
    column = max(44.0, min(150.0, (_WIDTH - _LEFT) / max(len(pins), 1)))
    x = {pin: _LEFT + (index + 0.5) * column for index, pin in enumerate(pins)}
    width = max(_WIDTH, _LEFT + column * len(pins))
    spans = {name: _span([x[pin] for pin in pins if name in pin.links], column) for name in layers}
    lanes = _lanes(layers, spans)
    order = sorted(set(layers.values()), reverse=True)
    heights = [_LANE * (1 + max(lanes[name] for name in layers if layers[name] == n)) for n in order]
    *tops, base = accumulate((height + _BETWEEN for height in heights), initial=float(_TOP))
    y = {name: tops[order.index(layer)] + _LANE * lanes[name] + 26 for name, layer in layers.items()}
    y[GROUND] = base + _BAR / 2
    hit = {name for item in collisions for name in (item.a, item.b)}
    shades = {link.name: colour(index) for index, link in enumerate(mechanism.moving_links)}
    shapes = [_band(mechanism, *plane, width) for plane in zip(order, tops, heights, strict=True)]
    shapes += [element("rect", x=_LEFT, y=base, width=width - _LEFT, height=_BAR, fill=_BASE, rx=3)]
    shapes += [_text("base", 0, base + 12, font_weight=600)]
    shapes += [_rod(pin, x[pin], y, pin.name in hit) for pin in pins]
    shapes += [_plate(name, spans[name], y[name], shades[name], name in hit) for name in layers]
    shapes += [_bore(x[pin], y[name]) for pin in pins for name in pin.links if name in y]
    caption = (
        "Pins stand in their order from left to right, and a dot marks each bore. Links that share a plane "
        "get a row each where they would hide each other. "
        "A pin that crosses a link with no dot passes beside it."
    )
    svg = element("svg", *shapes, viewBox=f"0 0 {width} {base + _BAR + 4}", role="img", font_size=12)
    return Picture(svg, caption + (" Parts that collide are marked in red." if hit else ""))


def _span(columns: list[float], column: float) -> tuple[float, float]:
    reach = min(0.4 * column, 26)
    return min(columns, default=_LEFT + reach) - reach, max(columns, default=_LEFT + reach) + reach


def _lanes(layers: Mapping[str, int], spans: Mapping[str, tuple[float, float]]) -> dict[str, int]:
    """Within each plane, the first row in which a link's bar and its name have room."""
    lanes: dict[str, int] = {}
    ends: dict[tuple[int, int], float] = {}
    for name in sorted(layers, key=spans.__getitem__):
        start, end = spans[name]
        lanes[name] = next(n for n in range(len(layers)) if ends.get((layers[name], n), 0) < start)
        ends[layers[name], lanes[name]] = max(end, start + 34 + 7 * len(name))
    return lanes


def _band(mechanism: Mechanism, layer: int, top: float, height: float, width: float) -> Markup:
    return element(
        "g",
        element("rect", x=_LEFT, y=top, width=width - _LEFT, height=height, fill=_BAND, rx=4),
        _text(f"plane {layer}", 0, top + height / 2 - 2, font_weight=600),
        _text(
            f"z = {mechanism.units.show_length(planes(mechanism).bottom(layer))}", 0, top + height / 2 + 13
        ),
    )


def _rod(pin: Pin, x: float, y: Mapping[str, float], hit: bool) -> Markup:
    ends = [y[name] for name in pin.links if name in y]
    shade = RED if hit else _INK
    return element(
        "g",
        element("line", x1=x, x2=x, y1=_TOP - 10, y2=min(ends), stroke="#c5cbd3", stroke_dasharray="2 3"),
        element("line", x1=x, x2=x, y1=min(ends), y2=max(ends), stroke=shade, stroke_width=5),
        _text(pin.name, x, _TOP - 16, shade, text_anchor="middle"),
    )


def _plate(name: str, span: tuple[float, float], y: float, shade: str, hit: bool) -> Markup:
    edge: dict[str, str | float] = {"stroke": RED, "stroke_width": 3} if hit else {}
    bar = element(
        "rect", x=span[0], y=y - _BAR / 2, width=span[1] - span[0], height=_BAR, rx=4, fill=shade, **edge
    )
    halo: dict[str, str | float] = {"stroke": _BAND, "stroke_width": 4, "paint_order": "stroke"}
    label = _text(name, span[0] + 34, y - _BAR / 2 - 5, RED if hit else _INK, font_weight=600, **halo)
    return element("g", bar, label)


def _bore(x: float, y: float) -> Markup:
    return element("circle", cx=x, cy=y, r=4, fill="white", stroke=_INK, stroke_width=1.5)


def _text(text: str, x: float, y: float, shade: str = _INK, **style: str | float) -> Markup:
    return element("text", text, x=x, y=y, fill=shade, **style)
