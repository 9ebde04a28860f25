"""Which links the file keeps from colliding, once they are merged."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations, product

from linkwork._formats.importing.model import ForeignLink, ForeignModel


def remember_owners(model: ForeignModel) -> None:
    """Filters are between the file's own links, and must outlast merging."""
    for body in (model.ground, *model.bodies.values()):
        body.shapes = [replace(shape, owner=_owner(model, body)) for shape in body.shapes]


def keep_apart(model: ForeignModel, first: ForeignLink, second: ForeignLink) -> None:
    model.apart.add(frozenset((_owner(model, first), _owner(model, second))))


def unmatched(masks: Mapping[ForeignLink, tuple[int, int]]) -> Iterator[tuple[ForeignLink, ForeignLink]]:
    """Each link has bits for what it is, and for what it hits. These pairs match neither way."""
    for (a, first), (b, second) in combinations(masks.items(), 2):
        if not (first[0] & second[1] or first[1] & second[0]):
            yield a, b


def has_own_solids(model: ForeignModel) -> bool:
    return any(body.shapes for body in model.bodies.values())


def ignored_links(model: ForeignModel) -> list[tuple[ForeignLink, ...]]:
    """As a mechanism's `ignore`. The solid that is made up for a link with no shape may overlap any other."""
    if model.ignore is not None:
        return model.ignore
    if not has_own_solids(model):
        return [(body,) for body in model.shafts if body.name in model.bodies]
    bodies = (model.ground, *model.bodies.values())
    owners = {body: {shape.owner for shape in body.shapes} for body in bodies if body.shapes}
    pairs = []
    for a, b in combinations(owners, 2):
        filtered = [frozenset(pair) in model.apart for pair in product(owners[a], owners[b])]
        if all(filtered):
            pairs.append((a, b))
        elif any(filtered):
            model.omit(
                "collision filters that hold for only a part of a merged link", f"{a.name} and {b.name}"
            )
    if pairs:
        model.assume("links that the file keeps from colliding are under `ignore`, and are not checked")
    alone = [body for body in bodies if not body.shapes]
    if shapeless := [body.name for body in alone if body is not model.ground and body.mass]:
        model.assume("links that have no shape are drawn with one, but collide with no other", *shapeless)
    alone += [body for body in owners if sum(body in pair for pair in pairs) == len(owners) - 1 > 1]
    return [(body,) for body in alone] + [pair for pair in pairs if not {*pair} & {*alone}]


def _owner(model: ForeignModel, body: ForeignLink) -> str:
    """A moving link may be named as the ground is."""
    return "" if body is model.ground else body.name
