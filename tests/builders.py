"""Short ways to write problems, and random beams."""

from fractions import Fraction

from exact_solver import ExactBeam, Mechanism
from hypothesis import assume
from hypothesis import strategies as st

import beamdesign as bd

LB, INCH, FT = 4.4482216152605, 0.0254, 0.3048
KIP, PSI = 1000 * LB, LB / INCH**2
KSI = 1000 * PSI


def point(value, at, **more):
    return {"type": "point", "value": value, "at": at, **more}


def couple(value, at, **more):
    return {"type": "couple", "value": value, "at": at, **more}


def spread(value, start=None, end=None, **more):
    ends = {key: at for key, at in (("start", start), ("end", end)) if at is not None}
    return {"type": "distributed", "value": value, **ends, **more}


def on(*places):
    return [{"type": "roller" if index else "pin", "at": at} for index, at in enumerate(places)]


def simple(length, *loads, **more):
    return {"length": length, "supports": on(0, "L"), "loads": list(loads), **more}


def cantilever(length, *loads, wall=0, **more):
    return {"length": length, "supports": [{"type": "fixed", "at": wall}], "loads": list(loads), **more}


def result(beam=None, design=None, **tables):
    tables |= {key: table for key, table in (("beam", beam), ("design", design)) if table is not None}
    return bd.run(tables).to_dict()


def main_job():
    return simple("5 m", spread("20 kN/m", "0 m", "3 m"), point("50 kN", "4 m"))


def as_table(beam: ExactBeam, length_unit=("m", 1), force_unit=("N", 1)):
    """An exact beam, whose numbers are in N and m, as a problem file would give it."""
    (m, metres), (n, newtons) = length_unit, force_unit

    def text(value, unit, size):
        return f"{float(value) / size!r} {unit}"

    def at(x):
        return text(x, m, metres)

    def per_length(w):
        return text(w, f"{n}/{m}", newtons / metres)

    supports = [
        {"type": kind, "at": at(x)}
        | ({"stiffness": per_length(k)} if k else {})
        | ({"settlement": at(drop)} if drop else {})
        for kind, x, k, drop in beam.supports
    ]
    loads = [point(text(p, n, newtons), at(x)) for x, p in beam.forces]
    loads += [couple(text(c, f"{n}*{m}", newtons * metres), at(x)) for x, c in beam.couples]
    loads += [spread([per_length(w1), per_length(w2)], at(a), at(b)) for a, b, w1, w2 in beam.spreads]
    table = {"length": at(beam.length), "supports": supports, "loads": loads, "hinges": [at(x) for x in beam.hinges]}
    return table | {"EI": text(beam.rigidity, f"{n}*{m}^2", newtons * metres**2)}


@st.composite
def arrangements(draw, yielding=True):
    """Supports, hinges and loads on a grid of 24, stable or not."""
    length = Fraction(draw(st.sampled_from([3, 6, 12, 30])))
    place = st.integers(0, 24).map(lambda n: length * n / 24)
    size = st.integers(-20, 60).filter(bool).map(lambda n: Fraction(1000 * n))
    supports = []
    for x in sorted(draw(st.lists(place, min_size=1, max_size=5, unique=True))):
        kind = draw(st.sampled_from(["pin", "roller", "roller", "fixed", "guided"] + ["spring"] * yielding))
        stiffness = 10 ** draw(st.integers(4, 9)) if kind == "spring" else 0
        settles = yielding and kind != "guided" and draw(st.integers(0, 5)) == 0
        supports.append((kind, x, Fraction(stiffness), Fraction(settles, 128)))
    clamped = {x for kind, x, _, _ in supports if kind in ("fixed", "guided")} | {0, length}
    hinges = sorted(set(draw(st.lists(place, max_size=2))) - clamped)
    forces = draw(st.lists(st.tuples(place, size), min_size=1, max_size=3))
    couples = [each for each in draw(st.lists(st.tuples(place, size), max_size=1)) if each[0] not in hinges]
    stretches = draw(st.lists(st.tuples(place, place, size, size), max_size=2))
    spreads = [(min(a, b), max(a, b), w1, w2) for a, b, w1, w2 in stretches if a != b]
    return ExactBeam(length, supports, hinges, forces, couples, spreads, Fraction(2 * 10**7))


@st.composite
def stable_beams(draw, yielding=True):
    beam = draw(arrangements(yielding))
    try:
        beam.solve()
    except Mechanism:
        assume(False)
    return beam
