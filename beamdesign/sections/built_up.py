"""An I and a box of flat plates, with square corners. The formulas take floats or arrays."""

from collections.abc import Mapping

import numpy as np

from beamdesign.units.kinds import FloatOrArray

Table = dict[str, FloatOrArray]  # with the keys of a catalogue's row

_JOINED = 1.05  # the most that joining three plates is taken to add to their own J


def strip_torsion(one: FloatOrArray, other: FloatOrArray) -> FloatOrArray:
    """J of a solid rectangle with these two sides."""
    long = (one + other + abs(one - other)) / 2
    short = one * other / long
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


def _with_moduli(table: Table) -> Table:
    moduli = {"Sx": 2 * table["Ix"] / table["d"], "Sy": 2 * table["Iy"] / table["b"]}
    return table | moduli | {"ry": (table["Iy"] / table["A"]) ** 0.5, "flipped": False}


def i_shape(sizes: Mapping[str, FloatOrArray]) -> Table:
    """J is the usual one for thin plates, unless they are so stocky that it would be too great."""
    b, d, tf, tw = (sizes[name] for name in ("width", "depth", "flange_thickness", "web_thickness"))
    web, between = d - 2 * tf, d - tf
    strips = 2 * strip_torsion(b, tf) + strip_torsion(between, tw)
    table = _with_moduli(
        {"b": b, "d": d, "tf": tf, "tw": tw, "k": tf, "ho": between}
        | {"A": 2 * b * tf + web * tw, "flange_ratio": b / (2 * tf), "web_ratio": web / tw}
        | {"Ix": (b * d**3 - (b - tw) * web**3) / 12, "Iy": (2 * tf * b**3 + web * tw**3) / 12}
        | {"Zx": b * tf * between + tw * web**2 / 4, "Zy": tf * b**2 / 2 + web * tw**2 / 4}
        | {"J": np.minimum((2 * b * tf**3 + between * tw**3) / 3, _JOINED * strips)}
        | {"Cw": tf * b**3 * between**2 / 24}
    )
    return table | {"rts": ((table["Iy"] * table["Cw"]) ** 0.5 / table["Sx"]) ** 0.5}


def box(sizes: Mapping[str, FloatOrArray]) -> Table:
    """J is Bredt's, on the middle of the wall."""
    b, d, t = (sizes[name] for name in ("width", "depth", "thickness"))
    across, down = b - 2 * t, d - 2 * t
    return _with_moduli(
        {
            "b": b,
            "d": d,
            "tf": t,
            "tw": t,
            "A": b * d - across * down,
            "flange_ratio": across / t,
            "web_ratio": down / t,
        }
        | {"Ix": (b * d**3 - across * down**3) / 12, "Iy": (d * b**3 - down * across**3) / 12}
        | {"Zx": (b * d**2 - across * down**2) / 4, "Zy": (d * b**2 - down * across**2) / 4}
        | {"J": 2 * t * (b - t) ** 2 * (d - t) ** 2 / (b + d - 2 * t)}
    )
