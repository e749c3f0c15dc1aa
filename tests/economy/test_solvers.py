"""The two searches, against enumeration."""

import itertools
import math
import random
import time
from functools import cache

import numpy as np
import pytest

from beamdesign.numerics.cutting import cut
from beamdesign.numerics.fewest import InHand, Reuse, Want, choose, undominated


def soon():
    return time.monotonic() + 60


def least_bought(lengths, stock, kerf):
    """Over every way of sharing the pieces among bars, in millimetres."""

    @cache
    def least(left):
        if not left:
            return 0
        totals = []
        for size in range(len(left)):
            for others in itertools.combinations(left[1:], size):
                needed = sum(lengths[index] + kerf for index in (left[0], *others)) - kerf
                if bar := min((bar for bar in stock if bar >= needed), default=0):
                    totals.append(bar + least(tuple(index for index in left[1:] if index not in others)))
        return min(totals)

    return least(tuple(range(len(lengths))))


def require_sound(cutting, lengths, kerf):
    assert sorted(index for _, taken in cutting.bars for index in taken) == list(range(len(lengths)))
    assert all(sum(lengths[index] + kerf for index in taken) - kerf <= bar + 1e-9 for bar, taken in cutting.bars)


@pytest.mark.parametrize("seed", range(40))
def test_cutting_buys_the_least(seed):
    chance = random.Random(seed)
    stock, kerf = [12000, *chance.sample([6000, 8000, 10500, 14000], chance.randint(0, 2))], chance.choice([0, 5, 50])
    lengths = [chance.randint(15, 80) * 100 for _ in range(9)]
    metres = [length / 1e3 for length in lengths]
    cutting = cut(metres, [bar / 1e3 for bar in stock], kerf / 1e3, soon())
    require_sound(cutting, metres, kerf / 1e3)
    assert cutting.is_proved
    assert sum(bar for bar, _ in cutting.bars) == pytest.approx(least_bought(lengths, stock, kerf) / 1e3)


def test_feet_fill_a_bar_exactly_and_the_last_piece_needs_no_kerf():
    assert len(cut([160 * 0.0254] * 3, [40 * 0.3048], 0.0, soon()).bars) == 1
    assert len(cut([5.9975] * 2, [12.0], 0.005, soon()).bars) == 1
    assert len(cut([5.998] * 2, [12.0], 0.005, soon()).bars) == 2


def test_a_search_that_is_out_of_time_is_not_called_proved():
    chance, lengths = random.Random(0), []
    for _ in range(20):  # in threes that fill a bar, which fitting the longest first does not find
        first, second = chance.randint(380, 490), chance.randint(250, 254)
        lengths += [first * 0.012, second * 0.012, (1000 - first - second) * 0.012]
    hurried = cut(lengths, [12.0], 0.0, deadline=0.0)
    require_sound(hurried, lengths, 0.0)
    assert (hurried.is_proved, hurried.bound) == (False, pytest.approx(240))
    assert len(cut(lengths, [12.0], 0.0, soon()).bars) == 20


def random_costs(chance, units, columns):
    costs = np.array([[chance.choice([math.inf, *range(1, 9)]) for _ in range(columns)] for _ in range(units)])
    costs[range(units), [chance.randrange(columns) for _ in range(units)]] = 9
    return costs


@pytest.mark.parametrize("seed", range(20))
def test_the_best_few_columns(seed):
    costs = random_costs(random.Random(seed), 9, 7)
    for most in (1, 2, 3):
        best = min(costs[:, list(some)].min(axis=1).sum() for some in itertools.combinations(range(7), most))
        choice = choose(costs[:, undominated(costs)], most, soon())
        assert (choice.total, choice.is_proved) == (pytest.approx(best), True)
        assert len(set(choice.columns)) <= most


@pytest.mark.parametrize("seed", range(20))
def test_pieces_in_hand_with_a_limit_on_columns(seed):
    chance = random.Random(seed)
    costs, lengths = random_costs(chance, 4, 3), [chance.randint(2, 5) for _ in range(4)]
    pieces = []
    for column in chance.choices(range(3), k=2):
        savings = {unit: min(costs[unit, column], 9.0) for unit in chance.sample(range(4), 3)}
        pieces.append(InHand(column, chance.randint(4, 9), savings))
    best = math.inf
    for columns in (own for own in itertools.product(range(3), repeat=4) if len(set(own)) <= 2):
        for sources in itertools.product((None, 0, 1), repeat=4):
            cuts = [[unit for unit in range(4) if sources[unit] == piece] for piece in (0, 1)]
            fit = all(
                sum(lengths[unit] + 0.5 for unit in own) <= piece.length + 0.5 for piece, own in zip(pieces, cuts)
            )
            serve = all(
                unit in one.savings and columns[unit] == one.column for one, own in zip(pieces, cuts) for unit in own
            )
            if fit and serve:
                best = min(best, sum(costs[unit, columns[unit]] for unit in range(4) if sources[unit] is None))
    reuse = Reuse([Want(unit, length, 1) for unit, length in enumerate(lengths)], pieces, 0.5)
    assert choose(costs, 2, soon(), reuse).total == pytest.approx(best)
