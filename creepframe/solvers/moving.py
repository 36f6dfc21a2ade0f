"""Kernels that move axles over many influence lines at once.

A line is straight between its ordinates and may jump at them, so it has values [ordinate, item] before and after.
"""

from typing import NamedTuple

import numpy as np

from creepframe.arrays import Floats, Floats1, Floats2, Floats3, Ints, Ints1, Ints2, Ints3
from creepframe.fem.compiling import entry_point, kernel

BLOCK = 32  # lines at a time, side by side in memory
ON_AN_ORDINATE = 1e-7  # m


class AxleStops(NamedTuple):
    """The places at which a group of axles is tried, in order: [stop, axle, 2].

    An axle's effect is two rows of a block, each times its share of the weight.
    """

    rows: Ints3
    weights: Floats3


class Blocks(NamedTuple):
    """Influence lines in blocks, each line divided by its peak on the adverse side.

    The rows are the values before each ordinate, then those after, and then the worse of the two.
    """

    rows: Floats3  # [block, row, line]
    highest: Floats2  # [block, row]
    peak: Floats2  # [block, line]


def blocks(before: Floats, after: Floats, items: Ints, sense: float) -> Blocks:
    count, rows = (len(items) + BLOCK - 1) // BLOCK, 3 * len(before)
    found = Blocks(np.zeros((count, rows, BLOCK)), np.zeros((count, rows)), np.zeros((count, BLOCK)))
    fill_blocks(before, after, items, sense, found)
    return found


@entry_point
def fill_blocks(before: Floats2, after: Floats2, items: Ints1, sense: float, into: Blocks) -> None:
    count = len(before)
    rows, highest, peak = into
    for block in range(len(rows)):
        lines = min(BLOCK, len(items) - block * BLOCK)
        for row in range(count):
            for line in range(lines):
                item = items[block * BLOCK + line]
                one, other = sense * before[row, item], sense * after[row, item]
                rows[block, row, line] = one
                rows[block, count + row, line] = other
                rows[block, 2 * count + row, line] = max(one, other)
                peak[block, line] = max(peak[block, line], one, other)
        scale = 1 / peak[block, :lines]
        for row in range(3 * count):
            most = 0.0
            for line in range(lines):
                rows[block, row, line] *= scale[line]
                most = max(most, rows[block, row, line])
            highest[block, row] = most


def best(
    blocks: Blocks, lead: AxleStops, trail: AxleStops, first: Ints, last: Ints, least: float, found: Floats
) -> Ints:
    """Raises `found` [block, line] to the greatest effect over the peak. Gives the two stops that beat it, or -1.

    The trailing group may be at its stops from `first` up to `last`, by the leading one's.
    No axle gives less than `least`.
    """
    chosen = np.full((2, len(found), BLOCK), -1, dtype=np.int64)
    fill_best(blocks, lead, trail, first, last, least, found, chosen)
    return chosen


@entry_point
def fill_best(
    blocks: Blocks,
    lead: AxleStops,
    trail: AxleStops,
    first: Ints1,
    last: Ints1,
    least: float,
    found: Floats2,
    chosen: Ints3,
) -> None:
    trailing = np.empty((len(trail.rows) + 1, BLOCK))
    onward = np.zeros((len(trail.rows) + 1, BLOCK))
    for block in range(len(found)):
        rows = blocks.rows[block]
        greatest = found[block]
        _try_trailing(rows, trail, least, trailing, onward)
        promising = _promising_stops(blocks.highest[block], lead, greatest.min() - onward[0].max())
        _try_leading(rows, lead, promising, first, last, least, trailing, onward, greatest, chosen[0, block])
        for line in range(BLOCK):
            stop = chosen[0, block, line]
            if stop < 0:
                continue
            most = 0.0
            for other in range(first[stop], last[stop]):
                if trailing[other, line] > most:
                    most = trailing[other, line]
                    chosen[1, block, line] = other


@kernel
def _try_trailing(rows: Floats, trail: AxleStops, least: float, trailing: Floats, onward: Floats) -> None:
    """Fills in [stop, line]: `trailing` with the group's effect there, and `onward` with the greatest from there on."""
    for stop in range(len(trail.rows) - 1, -1, -1):
        for line in range(BLOCK):
            trailing[stop, line] = 0.0
        for axle in range(trail.rows.shape[1]):
            i, j = trail.rows[stop, axle, 0], trail.rows[stop, axle, 1]
            a, b = trail.weights[stop, axle, 0], trail.weights[stop, axle, 1]
            for line in range(BLOCK):
                trailing[stop, line] += max(a * rows[i, line] + b * rows[j, line], least)
        for line in range(BLOCK):
            onward[stop, line] = max(onward[stop + 1, line], trailing[stop, line])


@kernel
def _promising_stops(highest: Floats, lead: AxleStops, to_beat: float) -> Ints:
    """The few stops at which the leading group could give more than `to_beat` on some line of the block."""
    stops = np.empty(len(lead.rows), dtype=np.int64)
    count = 0
    for stop in range(len(lead.rows)):
        at_most = 0.0
        for axle in range(lead.rows.shape[1]):
            for side in range(2):
                at_most += lead.weights[stop, axle, side] * highest[lead.rows[stop, axle, side]]
        if at_most <= to_beat:
            continue
        stops[count] = stop
        count += 1
    return stops[:count]


@kernel
def _try_leading(
    rows: Floats,
    lead: AxleStops,
    stops: Ints,
    first: Ints,
    last: Ints,
    least: float,
    trailing: Floats,
    onward: Floats,
    best: Floats,
    best_at: Ints,
) -> None:
    """Raises `best` [line] to the effect of both groups with the leading one at these stops. `best_at` says which."""
    effect = np.empty(BLOCK)
    for stop in stops:
        to_the_end = last[stop] == len(trailing) - 1
        for line in range(BLOCK):
            effect[line] = onward[first[stop], line] if to_the_end else 0.0
        if not to_the_end:
            for other in range(first[stop], last[stop]):
                for line in range(BLOCK):
                    effect[line] = max(effect[line], trailing[other, line])
        for axle in range(lead.rows.shape[1]):
            i, j = lead.rows[stop, axle, 0], lead.rows[stop, axle, 1]
            a, b = lead.weights[stop, axle, 0], lead.weights[stop, axle, 1]
            for line in range(BLOCK):
                effect[line] += max(a * rows[i, line] + b * rows[j, line], least)
        for line in range(BLOCK):
            best_at[line] = stop if effect[line] > best[line] else best_at[line]
            best[line] = max(best[line], effect[line])


def under_axles(
    s: Floats, before: Floats, after: Floats, lines: Ints, sense: float, places: Floats, weights: Floats, least: float
) -> Floats:
    """[item, line]: the effects of each item's axles on its `lines`, of which the first is its own.

    Axles that are off the road, or give `least` or less, are struck out of `places`.
    """
    effects = np.zeros(lines.shape)
    fill_under_axles(s, before, after, lines, sense, places, weights, least, effects)
    return effects


@entry_point
def fill_under_axles(
    s: Floats1,
    before: Floats2,
    after: Floats2,
    lines: Ints2,
    sense: float,
    places: Floats2,
    weights: Floats2,
    least: float,
    effects: Floats2,
) -> None:
    for item in range(len(lines)):
        own = lines[item, 0]
        for axle in range(places.shape[1]):
            place = places[item, axle]
            if not s[0] - ON_AN_ORDINATE <= place <= s[-1] + ON_AN_ORDINATE:
                places[item, axle] = np.nan
                continue
            i = j = np.searchsorted(s, place - ON_AN_ORDINATE)
            share = 1.0 if sense * before[i, own] > sense * after[i, own] else 0.0
            if s[j] > place + ON_AN_ORDINATE:
                i = j - 1
                share = (place - s[j - 1]) / (s[j] - s[j - 1])
            if not sense * ((1 - share) * after[i, own] + share * before[j, own]) > least:
                places[item, axle] = np.nan
                continue
            for index in range(lines.shape[1]):
                line = lines[item, index]
                if line >= 0:
                    effects[item, index] += weights[item, axle] * (
                        (1 - share) * after[i, line] + share * before[j, line]
                    )


def under_lanes(s: Floats, before: Floats, after: Floats, lines: Ints, sense: float, lengths: Floats) -> Floats:
    """The same for a unit load wherever it adds to the first. `lengths` [item, length, (from, to)] is filled in."""
    effects = np.zeros(lines.shape)
    fill_under_lanes(s, before, after, lines, sense, lengths, effects)
    return effects


@entry_point
def fill_under_lanes(
    s: Floats1, before: Floats2, after: Floats2, lines: Ints2, sense: float, lengths: Floats3, effects: Floats2
) -> None:
    count = np.zeros(len(lines), dtype=np.int64)
    for i in range(len(s) - 1):
        width = s[i + 1] - s[i]
        for item in range(len(lines)):
            near, far = sense * after[i, lines[item, 0]], sense * before[i + 1, lines[item, 0]]
            if not max(near, far) > 0.0:
                continue
            start = 0.0 if near >= 0.0 else near / (near - far)
            end = 1.0 if far >= 0.0 else near / (near - far)
            for index in range(lines.shape[1]):
                line = lines[item, index]
                middle = (start + end) / 2
                if line >= 0:
                    effects[item, index] += (
                        (end - start) * width * ((1 - middle) * after[i, line] + middle * before[i + 1, line])
                    )
            goes_on = count[item] > 0 and s[i] + start * width - lengths[item, count[item] - 1, 1] < ON_AN_ORDINATE
            if not goes_on and count[item] < lengths.shape[1]:
                lengths[item, count[item], 0] = s[i] + start * width
                count[item] += 1
            lengths[item, count[item] - 1, 1] = s[i] + end * width
