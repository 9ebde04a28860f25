"""Functions of one variable, tabulated as piecewise polynomials to a checked tolerance."""

from collections.abc import Callable

import numpy as np

from linkwork._codegen.routines.look_up import TERMS
from linkwork._codegen.tables import Pieces
from linkwork._model.arrays import Array

_NODES = -np.cos(np.pi * (np.arange(TERMS) + 0.5) / TERMS)
_PROBES = np.array([-0.999999, 0.0, 0.999999])  # where the error of interpolation at those nodes peaks
_PLACES = np.sort(np.append(_NODES, _PROBES))
_IS_NODE = np.isin(_PLACES, _NODES)
_FIT = np.linalg.inv(np.vander(_NODES, TERMS, increasing=True))
_AT_PROBES = np.vander(_PROBES, TERMS, increasing=True)


def tabulate(
    function: Callable[[Array], Array],
    edges: Array,
    tolerance: Array | float,
    floor: Array | float = 0.0,
    splits: int = 12,
) -> tuple[Pieces, float]:
    """Halve the pieces between `edges` until each channel is within `tolerance` of its own largest value.

    `function` maps ascending places (n,) to (n, channels). A channel counts as at least `floor` large.
    Also returns the largest error found over its tolerance, which exceeds 1 if `splits` halvings did not do.
    """
    spans = np.column_stack([edges[:-1], edges[1:]])
    finished: list[tuple[Array, Array]] = []
    size, worst = np.maximum(floor, 1e-200), 0.0
    for split in range(splits + 1):
        middle, half = spans.mean(axis=1, keepdims=True), np.diff(spans) / 2
        values = function((middle + half * _PLACES).ravel()).reshape(len(spans), len(_PLACES), -1)
        size = np.maximum(size, np.abs(values).max(axis=(0, 1)))
        terms = _FIT @ values[:, _IS_NODE]
        miss = np.abs(_AT_PROBES @ terms - values[:, ~_IS_NODE])
        error = (miss / (size * tolerance)).max(axis=(1, 2), initial=0.0)
        good = (error <= 1.0) | (split == splits) | (len(spans) > 50_000)
        finished.append((spans[good, 0], terms[good]))
        worst = max(worst, float(error[good].max(initial=0.0)))
        spans = np.column_stack([spans[:, :1], middle, middle, spans[:, 1:]])[~good].reshape(-1, 2)
        if not len(spans):
            break
    starts, terms = (np.concatenate(parts) for parts in zip(*finished, strict=True))
    order = np.argsort(starts)
    return Pieces(
        np.append(starts[order], edges[-1]), np.ascontiguousarray(terms[order].transpose(0, 2, 1))
    ), worst


def constant(values: Array) -> Pieces:
    return stepwise(np.array([0.0, 1.0]), values[None])


def stepwise(edges: Array, values: Array) -> Pieces:
    """Constant on each piece; `values` is (pieces, channels)."""
    terms = np.zeros((*values.shape, TERMS))
    terms[:, :, 0] = values
    return Pieces(edges, terms)
