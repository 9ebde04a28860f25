"""The order in which a tape's operations are carried out.

A value that waits long for its use leaves its register for memory, and moving values there and back can be a
third of the code. So each is computed, or read, just before it is first needed. Calls empty every register,
so they come as early as they can.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from linkwork._codegen.symbolic import Scalar, Symbol


class Angles(NamedTuple):
    """Those whose sines and cosines are found in one call, as none waits for another's."""

    number: int
    angles: list[Symbol]


def in_order(outputs: Sequence[Scalar]) -> Iterator[Symbol | Angles]:
    """What the outputs need, each after its operands."""
    done: set[Symbol] = set()
    for number, calls in enumerate(_rounds_of_calls(outputs)):
        angles = list(dict.fromkeys(call.operands[0] for call in calls if call.operation != "look_up"))
        yield from _depth_first([*(call for call in calls if call.operation == "look_up"), *angles], done)
        if angles:
            yield Angles(number, angles)
    yield from _depth_first(outputs, done)


def _rounds_of_calls(outputs: Sequence[Scalar]) -> list[list[Symbol]]:
    """Each round needs only the answers of earlier ones."""
    rounds: list[list[Symbol]] = []
    waits: dict[Symbol, int] = {}  # for so many rounds
    for symbol in _depth_first(outputs, set()):
        wait = max([waits[each] for each in symbol.operands if type(each) is Symbol], default=0)
        if symbol.operation in ("sin", "cos", "look_up"):
            if wait == len(rounds):
                rounds.append([])
            rounds[wait].append(symbol)
            wait += 1
        waits[symbol] = wait
    return rounds


def _depth_first(wanted: Iterable[Scalar], done: set[Symbol]) -> Iterator[Symbol]:
    """The later operand goes first, as it is likely to need more registers on the way.

    It does not recurse, since a long chain is thousands of operations deep.
    """
    path: list[tuple[Symbol | None, Iterator[Scalar]]] = [(None, iter(wanted))]
    while path:
        for each in path[-1][1]:
            if type(each) is Symbol and each not in done:
                done.add(each)
                path.append((each, reversed(each.operands)))
                break
        else:
            if (finished := path.pop()[0]) is not None:
                yield finished
