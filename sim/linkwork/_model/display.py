"""How the public types show themselves: in a few lines at a prompt, and as HTML in a notebook."""

from collections.abc import Collection, Iterable
from dataclasses import fields
from typing import Any

_WIDTH = 100
_MOST_LINES = 22


class Pictured:
    """Jupyter and its kin ask for `_repr_html_`."""

    def _repr_html_(self) -> str:
        from linkwork._report.notebook import notebook_html  # the one import that points up

        return notebook_html(self)


def brief(heading: str, lines: Iterable[str]) -> str:
    """A repr that fits a screen, however large its subject. Empty lines are left out."""
    body = [f"  {line}" for line in lines if line]
    if len(body) > _MOST_LINES:
        body[_MOST_LINES - 1 :] = [f"  and {len(body) - _MOST_LINES + 1} more lines"]
    return "<" + "\n".join(map(_one_line, [heading, *body])) + ">"


def listing(label: str, names: Collection[str]) -> str:
    """Such as "drives: O, C", or "" for none. A long list is cut, and says how much it lacks."""
    shown = list(names)[:_WIDTH]
    while len(shown) > 1 and len(label) + len(", ".join(shown)) > _WIDTH - 20:
        shown.pop()
    rest = f" and {len(names) - len(shown)} more" if len(shown) < len(names) else ""
    return f"{label}: {', '.join(shown)}{rest}" if names else ""


def filled_fields(instance: Any, but: Collection[str] = ()) -> list[str]:
    """The public fields of a dataclass that hold something."""
    values = {x.name: getattr(instance, x.name) for x in fields(instance) if x.repr and x.name not in but}
    return [
        name for name, x in values.items() if x is not None and not (isinstance(x, Collection) and not len(x))
    ]


def _one_line(text: str) -> str:
    """Names come from files, and must not reach a terminal as control codes."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if len(text) <= _WIDTH else text[: _WIDTH - 1] + "…"
