"""Putting the elements of a mesh in walking order, chain by chain."""

from typing import NamedTuple

import numpy as np

from fe.arrays import Batch, Flags, Indices


class Walk(NamedTuple):
    """An order of the elements, and the order that undoes it.

    In that order, `flipped` marks the elements walked from end to start (None if none is), and
    `linked` those whose chain goes on into the next.
    """

    order: Batch
    back: Batch
    flipped: Flags | None
    linked: Flags


def walk(elements: Indices, kept: Flags) -> Walk:
    """Order the elements. Exactly two of them meet at each node that is not `kept`.

    A loop with no kept node has one of its nodes marked in `kept`.
    """
    linked = ~kept[elements[:, 1]]
    linked[:-1] &= elements[:-1, 1] == elements[1:, 0]
    linked[-1] = False
    if np.count_nonzero(linked) + np.count_nonzero(kept) == len(kept):
        return Walk(slice(None), slice(None), None, linked)
    entries = _entries(elements.ravel(), kept)
    order = entries // 2
    back = np.empty_like(order)
    back[order] = np.arange(len(order))
    return Walk(order, back, entries % 2 == 1, ~kept[elements.ravel()[entries ^ 1]])


def _entries(nodes: Indices, kept: Flags) -> Indices:
    """The element ends by which a walk enters each element. End e of element i is 2i + e."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, connected_components

    def graph(size: int, sources: Indices, targets: Indices) -> "csr_array[np.float64]":
        edges = (sources.astype(np.int32), targets.astype(np.int32))
        return csr_array((np.ones(len(sources)), edges), shape=(size, size))

    inner = np.flatnonzero(~kept[nodes])
    one, other = inner[np.argsort(nodes[inner])].reshape(-1, 2).T
    count, chain = connected_components(graph(len(nodes) // 2, one // 2, other // 2), False)
    tips = np.flatnonzero(kept[nodes])
    heads = np.full(count, len(nodes))
    np.minimum.at(heads, chain[tips // 2], tips)
    if (loops := heads == len(nodes)).any():
        kept[nodes[2 * np.unique(chain, return_index=True)[1][loops]]] = True
        return _entries(nodes, kept)
    root = len(nodes)
    sources = np.concatenate([one ^ 1, other ^ 1, np.full(count, root)])
    onward = graph(root + 1, sources, np.concatenate([other, one, heads]))
    entries = breadth_first_order(onward, root, return_predecessors=False)[1:].astype(np.intp)
    return entries[np.argsort(chain[entries // 2], kind="stable")]
