"""The fewest planes with no collision, and among those the shortest pins."""

from collections.abc import Mapping, Sequence
from time import monotonic
from typing import NamedTuple

from linkwork._geometry.collision.conflicts import Conflict, most_planes
from linkwork._geometry.collision.program import Program, StackProblem
from linkwork._geometry.pins import stack_pins
from linkwork._geometry.planes import separate_layers, stacked_links
from linkwork._model.mechanism import GROUND, Mechanism


class Stack(NamedTuple):
    layers: dict[str, int]
    broken: list[Conflict]  # the conflicts that it does not resolve; as few as can be
    proven: bool  # the best there is; False if the solver ran out of time


def assign(mechanism: Mechanism, conflicts: Sequence[Conflict], seconds: float) -> Stack:
    """Where no stack resolves every conflict, the best one that resolves the most."""
    deadline, most = monotonic() + seconds, most_planes(mechanism)
    problem = _problem(mechanism, conflicts)
    layers = separate_layers(mechanism)
    if None not in problem.fixed.values():
        return Stack(layers, unresolved(conflicts, layers), True)
    # Mostly the lower bound can be met, and then one solve is enough.
    fewest = max(_clique(problem), *(layer or 1 for layer in problem.fixed.values()))
    at_once = Program(problem, fewest).shortest_pins(seconds / 2)
    if at_once.layers is not None:
        return Stack(at_once.layers, unresolved(conflicts, at_once.layers), at_once.proven)
    first = Program(problem, most).any_stack((deadline - monotonic()) / 4)
    if first.layers is None:
        breakable = [c for c in problem.conflicts if c.pin is not None or isinstance(c.item, tuple)]
        first = Program(problem, most, dict.fromkeys(breakable)).fewest_broken((deadline - monotonic()) / 2)
    layers = first.layers or layers
    given_up = set(unresolved(problem.conflicts, layers))
    problem = problem._replace(conflicts=[c for c in problem.conflicts if c not in given_up])
    lowest = Program(problem, max(layers.values())).lowest(_clique(problem), (deadline - monotonic()) * 0.6)
    layers = lowest.layers or layers
    shortest = Program(problem, max(layers.values())).shortest_pins(deadline - monotonic())
    layers = shortest.layers or layers
    return Stack(layers, unresolved(conflicts, layers), first.proven and lowest.proven and shortest.proven)


def unresolved(conflicts: Sequence[Conflict], layers: Mapping[str, int]) -> list[Conflict]:
    level = {**layers, GROUND: 0}

    def resolved(conflict: Conflict) -> bool:
        low, high = conflict.item if isinstance(conflict.item, tuple) else (level[conflict.item],) * 2
        group = [level[name] for name in conflict.group]
        return max(group) < low or min(group) > high

    return [conflict for conflict in conflicts if not resolved(conflict)]


def deadlock(
    mechanism: Mechanism, conflicts: Sequence[Conflict], stack: Stack, seconds: float
) -> list[Conflict]:
    """Conflicts that no stack resolves together, though one does if any of them is removed.

    It holds the stack's first unresolved conflict. Empty if the time runs out.
    """
    deadline, most = monotonic() + seconds, most_planes(mechanism)
    kept = [conflict for conflict in conflicts if conflict not in stack.broken]
    fixed = _problem(mechanism, []).fixed

    def possible(chosen: list[Conflict]) -> bool:
        answer = Program(StackProblem(fixed, [], chosen), most).any_stack(deadline - monotonic())
        if not answer.proven or monotonic() > deadline:
            raise TimeoutError
        return answer.layers is not None

    def needed(given: list[Conflict], others: list[Conflict]) -> list[Conflict]:
        """Junker's QuickXplain: the part of `others` without which `given` would be possible."""
        if not possible(given):
            return []
        if len(others) <= 1:
            return others
        left, right = others[: len(others) // 2], others[len(others) // 2 :]
        from_right = needed(given + left, right)
        return needed(given + from_right, left) + from_right

    try:
        return [] if possible(stack.broken[:1] + kept) else stack.broken[:1] + needed(stack.broken[:1], kept)
    except TimeoutError:
        return []


def fixed_planes_are_to_blame(mechanism: Mechanism, conflicts: Sequence[Conflict], seconds: float) -> bool:
    """Whether a stack would exist if the user had fixed no planes."""
    fixed = _problem(mechanism, []).fixed
    if not any(fixed.values()):
        return False
    program = Program(
        StackProblem(dict.fromkeys(fixed), [], conflicts), max(most_planes(mechanism), len(fixed))
    )
    return program.any_stack(seconds).layers is not None


def _problem(mechanism: Mechanism, conflicts: Sequence[Conflict]) -> StackProblem:
    """Without the conflicts that the user's own planes have already lost."""
    fixed = {name: mechanism.links[name].layer for name in stacked_links(mechanism)}
    pins = [[name for name in pin.links if name in fixed or name == GROUND] for pin in stack_pins(mechanism)]

    def lost(conflict: Conflict) -> bool:
        plane = None if isinstance(conflict.item, tuple) else fixed[conflict.item]
        return plane is not None and any(fixed.get(name) == plane for name in conflict.group)

    return StackProblem(fixed, pins, [conflict for conflict in conflicts if not lost(conflict)])


def _clique(problem: StackProblem) -> int:
    """The size of a large set of links that all meet each other: no stack has fewer planes."""
    meets: dict[str, set[str]] = {name: set() for name in problem.fixed}
    for conflict in problem.conflicts:
        for name in conflict.group:
            if isinstance(conflict.item, str) and name != GROUND:
                meets[name].add(conflict.item)
                meets[conflict.item].add(name)
    sizes = []
    for start in meets:
        size, common = 1, set(meets[start])
        while common:
            size, common = size + 1, max((common & meets[name] for name in sorted(common)), key=len)
        sizes.append(size)
    return max(sizes)
