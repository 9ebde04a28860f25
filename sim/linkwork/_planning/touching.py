"""Which parts of a study push on each other, and how they rub and bounce."""

from collections.abc import Mapping

from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.pairs import ignored_pairs, named_pairs, part_pairs
from linkwork._geometry.pins import share_a_pin
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Study


def touching_pairs(study: Study, layers: Mapping[str, int]) -> dict[Pair, tuple[float, float]]:
    """Each with its friction and its restitution."""
    return {pair: _finish(study, pair) for pair in _chosen_pairs(study, layers)}


def _finish(study: Study, pair: Pair) -> tuple[float, float]:
    """The friction and the restitution between two parts: their own if they have any, and then the less."""
    mechanism, between = study.mechanism, []
    own = [(mechanism.obstacles.get(x.name) or mechanism.links[x.link]).finish for x in (pair.a, pair.b)]
    for key in ("friction", "restitution"):
        given = [value for each in own if (value := getattr(each, key)) is not None]
        between.append(min(given, default=getattr(study.collision.finish, key) or 0.0))
    return between[0], between[1]


def _chosen_pairs(study: Study, layers: Mapping[str, int]) -> list[Pair]:
    mechanism, wanted = study.mechanism, study.collision
    ignored = ignored_pairs(mechanism, wanted.ignore) if wanted.pairs is None else set()
    pairs = [pair for pair in part_pairs(mechanism, layers, ignored) if _can_push(mechanism, pair)]
    if wanted.pairs is None:
        return [pair for pair in pairs if not pair.a.trimmed]
    possible = {frozenset((pair.a.name, pair.b.name)): pair for pair in pairs}
    listed = sorted(named_pairs(mechanism, wanted.pairs, "pairs"), key=sorted)
    for names in (names for names in listed if names not in possible):
        raise InputError(
            f"collision.pairs lists {' and '.join(sorted(names))}, which cannot push on each other",
            "They must move relative to each other, share no pin, and be at one height: give links the same "
            "`layer`, or one that the pin or obstacle reaches.",
        )
    return [possible[names] for names in listed]


def _can_push(mechanism: Mechanism, pair: Pair) -> bool:
    """Not if they pass over each other, nor if they are plates on one pin, which overlap there for ever."""
    return not mechanism.planar or (pair.rise == 0 and not share_a_pin(mechanism, pair.a.name, pair.b.name))
