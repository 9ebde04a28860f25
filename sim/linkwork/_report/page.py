"""One HTML page that works offline: the verdict first, then sections.

page("four_bar", result, [Section("Drive", [line_plot("Angle", "t [s]", "deg", [Series("O", t, q)])])])
"""

from collections.abc import Iterable, Mapping
from functools import cache
from importlib.util import find_spec
from numbers import Integral, Real
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from linkwork._model.results import Check, Result, verdict_of
from linkwork._model.units import Units
from linkwork._report.blocks import Animation, Plot, Section

_ASSETS = Path(__file__).parent / "assets"
_VIEWER = ("geometry.js", "painters.js", "overlay.js", "viewer.js")
_SI = Units()


def page(
    title: str,
    result: Result,
    sections: Iterable[Section],
    *,
    units: Units = _SI,
    subtitle: str = "",
    facts: Mapping[str, str] | None = None,
    meanings: Mapping[str, str] | None = None,
) -> str:
    """The page's text. `facts` are short named figures beside the verdict; `meanings` explain checks."""
    shown = [section for section in sections if section.blocks]
    kinds = {type(block) for section in shown for block in section.blocks}
    scripts = [_asset(name) for name in _VIEWER] if Animation in kinds else []
    scripts += [_plotly(), _asset("plots.js")] if Plot in kinds else []
    return _template("page.html").render(
        title=title,
        subtitle=subtitle,
        result=result,
        checks=[(check, *_measured(check, units)) for check in result.checks],
        facts=facts or {},
        meanings=meanings or {},
        sections=shown,
        style=_asset("page.css"),
        scripts=scripts,
    )


def fragment(
    title: str, lines: Iterable[str], result: Result | None, scene: Animation | None, units: Units = _SI
) -> str:
    """For a notebook: the verdict, which needs no script, and under it the viewer."""
    scripts = [_asset(name) for name in _VIEWER]
    frame = scene and _template("frame.html").render(block=scene, style=_asset("page.css"), scripts=scripts)
    return _template("fragment.html").render(
        title=title,
        lines=lines,
        result=result,
        verdict=result and verdict_of(result),
        checks=[(check, *_measured(check, units)) for check in (result.checks if result else ())],
        frame=frame,
    )


def show_error(metres: float, units: Units) -> str:
    """A length that may be tiny: in the file's unit, or in µm or nm where that would be all zeros."""
    if 0 < abs(metres) < 1e-11:
        return f"{metres:.2g} m"  # rounding
    if units.length in ("m", "cm", "mm") and 0 < abs(metres) < 1e-4:
        return f"{metres * 1e6:.3g} µm" if abs(metres) >= 1e-8 else f"{metres * 1e9:.3g} nm"
    return units.show_length(metres, 3)


def _measured(check: Check, units: Units) -> tuple[str, str]:
    def show(value: float) -> str:
        if check.quantity == "share":
            return f"{100 * value:.2g} %"
        if check.quantity == "length":
            return show_error(value, units)
        return units.show_angle(value, 3) if check.quantity == "angle" else f"{value:.3g} J"

    return show(check.value), "–" if check.tolerance is None else show(check.tolerance)


def _cell(value: object) -> str:
    if isinstance(value, Real) and not isinstance(value, Integral):
        number = float(value)
        return f"{number:.0f}" if 1e4 <= abs(number) < 1e7 else f"{number:.4g}"
    return "–" if value is None else str(value)


@cache
def _template(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters |= {"cell": _cell, "kind": lambda block: type(block).__name__}
    return environment.get_template(name)


def _asset(name: str) -> Markup:
    return Markup((_ASSETS / name).read_text(encoding="utf-8"))


@cache
def _plotly() -> Markup:
    """Plotly's script, found without importing the package."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("plotly is not installed")
    return Markup((Path(spec.origin).parent / "package_data" / "plotly.min.js").read_text(encoding="utf-8"))
