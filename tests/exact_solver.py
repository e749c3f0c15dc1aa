"""An independent solver: singularity functions over the whole beam, in exact rationals. It shares no code or method."""

from dataclasses import dataclass
from fractions import Fraction
from math import factorial

SHEAR, MOMENT, SLOPE, DEFLECTION = range(4)


class Mechanism(Exception):
    pass


def term(x, at, order, field, right=True):
    """A field of the unit term whose shear is <x - at>^order / order!."""
    power = order + field
    if power < 0 or x < at or (x == at and not right):
        return Fraction(0)
    return Fraction(x - at) ** power / factorial(power)


@dataclass
class ExactBeam:
    length: Fraction
    supports: list  # type, place, stiffness, settlement
    hinges: list
    forces: list
    couples: list
    spreads: list  # start, end, and the intensity at each
    rigidity: Fraction

    def _load_terms(self):
        terms = [(x, 0, -p) for x, p in self.forces] + [(x, -1, c) for x, c in self.couples]
        for a, b, w1, w2 in self.spreads:
            rate = Fraction(w2 - w1) / (b - a)
            terms += [(a, 1, -w1), (a, 2, -rate), (b, 1, w2), (b, 2, rate)]
        return terms

    def solve(self):
        unknowns = [(0, -2), (0, -3)]
        conditions = [(self.length, SHEAR, 0, None), (self.length, MOMENT, 0, None)]
        for kind, x, stiffness, settlement in self.supports:
            if kind != "guided":
                give = (len(unknowns), self.rigidity / stiffness) if stiffness else None
                unknowns.append((x, 0))
                conditions.append((x, DEFLECTION, -settlement * self.rigidity, give))
            if kind in ("fixed", "guided"):
                unknowns.append((x, -1))
                conditions.append((x, SLOPE, 0, None))
        unknowns += [(x, -2) for x in self.hinges]
        conditions += [(x, MOMENT, 0, None) for x in self.hinges]
        loads, rows = self._load_terms(), []
        for x, field, target, give in conditions:
            row = [term(x, at, order, field) for at, order in unknowns]
            if give:
                row[give[0]] += give[1]
            rows.append([*row, target - sum(size * term(x, at, order, field) for at, order, size in loads)])
        found = dict(zip(unknowns, _eliminated(rows)))
        self.terms = loads + [(at, order, size) for (at, order), size in found.items()]
        self.reactions = [(found.get((x, 0), 0), -found.get((x, -1), 0)) for _, x, _, _ in self.supports]
        return self

    def value(self, field, x, right=True):
        right = (right or x == 0) and x != self.length
        total = sum(size * term(x, at, order, field, right) for at, order, size in self.terms)
        return float(total / self.rigidity if field >= SLOPE else total)


def _eliminated(rows):
    for column in range(len(rows)):
        pivot = next((index for index in range(column, len(rows)) if rows[index][column]), None)
        if pivot is None:
            raise Mechanism
        rows[column], rows[pivot] = rows[pivot], rows[column]
        lead = [each / rows[column][column] for each in rows[column]]
        rows = [
            lead if index == column else [a - row[column] * b for a, b in zip(row, lead)]
            for index, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]
