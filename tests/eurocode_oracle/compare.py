"""Random members through both implementations. From tests/: `python -m eurocode_oracle.compare 2000`."""

import random
import sys
from collections import defaultdict

from builders import couple, point, simple, spread

import beamdesign as bd
from beamdesign.sections import catalogue
from beamdesign.sections.tables import rows
from eurocode_oracle.loads import Loads
from eurocode_oracle.steel import Class4, check_steel
from eurocode_oracle.timber import check_timber

FAMILIES = ("UB", "UB", "UC", "IPE", "HEA", "PFC", "UPE", "RHS", "SHS CF", "RHS CF", "CHS")
KINDS = {"I": "I", "channel": "channel", "box": "RHS", "round": "CHS"}
PROPERTIES = {
    "h": ("d", 1),
    "b": ("b", 1),
    "tw": ("tw", 1),
    "tf": ("tf", 1),
    "A": ("A", 2),
    "It": ("J", 4),
    "Iw": ("Cw", 6),
}
PROPERTIES |= {
    "Iy": ("Ix", 4),
    "Iz": ("Iy", 4),
    "Wel_y": ("Sx", 3),
    "Wel_z": ("Sy", 3),
    "Wpl_y": ("Zx", 3),
    "Wpl_z": ("Zy", 3),
}
COLUMNS = {
    "fm": "fm_k",
    "fv": "fv_k",
    "fc90": "fc_90_k",
    "fc0": "fc_0_k",
    "ft0": "ft_0_k",
    "E": "E0_mean",
    "E05": "E0_05",
}
COLUMNS |= {"G": "G_mean", "G05": "G_05"}


def random_loads(chance, length, moment, force, weak_moment):
    """Each case is a random share of about what the member can carry."""
    has = {
        part: chance.random() < odds for part, odds in (("point", 0.3), ("ends", 0.25), ("axial", 0.4), ("weak", 0.25))
    }
    loads = {}
    for case in ["G", *chance.sample("QSW", chance.randint(0, 3))]:
        share = chance.uniform(-0.2, 0.1) if case == "W" else chance.uniform(0.02, 0.15)
        ends = [chance.uniform(-1, 1) * share * moment if has["ends"] else 0.0 for _ in "lr"]
        loads[case] = Loads(
            8 * share * moment / length**2,
            4 * chance.random() * share * moment / length if has["point"] else 0.0,
            *ends,
            chance.uniform(-0.3, 1) * share * force if has["axial"] else 0.0,
            8 * chance.random() * share * weak_moment / length**2 if has["weak"] else 0.0,
        )
    return loads


def as_beam(length, loads):
    listed = []
    for case, own in loads.items():
        keys = {"case": case, "pattern": False}
        sense = "compression" if own.compression > 0 else "tension"
        candidates = [
            (own.uniform, spread(f"{own.uniform!r} N/mm", **keys)),
            (own.point, point(f"{own.point!r} N", "L/2", **keys)),
            (own.left, couple(f"{own.left!r} N*mm", 0, **keys)),
            (own.right, couple(f"{-own.right!r} N*mm", "L", **keys)),
            (own.compression, {"type": "axial", sense: f"{abs(own.compression)!r} N", **keys}),
            (own.sideways, spread(f"{own.sideways!r} N/mm", direction="sideways", **keys)),
        ]
        listed += [load for size, load in candidates if size]
    return bd.Beam(**simple(f"{length!r} mm", *listed))


def ours(length, loads, name, design):
    """The ratio of each check, and deflections in mm."""
    limits = {"deflection_limit": "1 mm"} | ({"live_deflection_limit": "1 mm"} if len(loads) > 1 else {})
    result = bd.check(as_beam(length, loads), name, self_weight=False, **limits, **design)
    return {key: check.ratio for key, check in result.checks.items()}


def choices(chance, loads):
    annex, category, rule = (
        chance.choice(["recommended", "UK"]),
        chance.choice("ABCEH"),
        chance.choice(["6.10", "6.10ab"]),
    )
    # With a sideways load off the centre we halve the weak axis, and the other does not.
    level = "centre" if loads["G"].sideways else chance.choice(["top", "centre", "bottom"])
    theirs = {"annex": annex, "category": category, "rule": rule, "level": level, "restrained": False}
    return theirs, {"annex": annex, "category": category, "combination_rule": rule, "load_level": level}


def steel_member(chance):
    """Both sets of ratios. One is None where that implementation finds class 4."""
    section = chance.choice(catalogue.family((chance.choice(FAMILIES),)))
    sizes = {key: section.table.get(own, 0.0) * 1000**power for key, (own, power) in PROPERTIES.items()}
    sizes |= {"kind": KINDS[section.form], "cold": "CF" in section.family}
    sizes["r"] = 1000 * (section.table["k"] - section.table["tf"]) if "k" in section.table else 0.0
    length = sizes["h"] * chance.uniform(3, 30)
    loads = random_loads(chance, length, 275 * sizes["Wpl_y"], 200 * sizes["A"], 275 * sizes["Wpl_z"])
    grade, method = chance.choice(["S235", "S275", "S355"]), chance.choice(["rolled", "general"])
    keys, design = choices(chance, loads)
    try:
        theirs = check_steel(sizes, length, loads, grade=grade, method=method, **keys)
    except Class4:
        theirs = None
    try:
        return ours(
            length, loads, section.name, design | {"code": "EN 1993-1-1", "material": grade, "buckling_method": method}
        ), theirs
    except bd.BeamDesignError as error:
        if "thicker than" in str(error):
            return None, None
        assert "class 4" in str(error)
        return None, theirs


def timber_member(chance):
    row = chance.choice(rows("en_timber_classes"))
    values, is_glulam = {key: float(row[f"{column}_MPa"]) for key, column in COLUMNS.items()}, "GL" in row["name"]
    width = chance.randint(38, 200)
    depth = round(width * chance.uniform(1, 6))
    length = depth * chance.uniform(8, 30)
    loads = random_loads(chance, length, 2 * width * depth**2, 5 * width * depth, 2 * depth * width**2)
    keys, design = choices(chance, loads)
    service = {"service_class": chance.randint(1, 3), "repetitive": chance.random() < 0.5}
    theirs = check_timber(
        width, depth, length, loads, values=values, glulam=is_glulam, bearing_length=75, **service, **keys
    )
    design |= {"code": "EN 1995-1-1", "grade": row["name"], "bearing_length": "75 mm", **service}
    return ours(length, loads, f"{width}x{depth}", design), theirs


def quotients(member, seeds):
    """Our ratio over the other's, by check, each with its seed; and the seeds where only one refuses."""
    by_check, refused = defaultdict(list), []
    for seed in seeds:
        mine, theirs = member(random.Random(seed))
        if (mine is None) != (theirs is None):
            refused.append((seed, "ours" if mine is None else "theirs"))
        elif mine:
            strengths = [name for name in mine.keys() & theirs.keys() if "deflection" not in name]
            for ratios in (mine, theirs):
                ratios["the greatest"] = max(ratios[name] for name in strengths)
            # Ours is the resultant where both axes bend. A ratio far past failure tells nothing more.
            names = [
                name for name in mine.keys() & theirs.keys() if "deflection" not in name or "bending_weak" not in mine
            ]
            for name in (
                name
                for name in names
                if theirs[name] > 0 and ("deflection" in name or min(mine[name], theirs[name]) < 1.5)
            ):
                by_check[name].append((mine[name] / theirs[name], seed))
    return by_check, refused


def main(count):
    for member in (steel_member, timber_member):
        by_check, refused = quotients(member, range(count))
        print(f"{member.__name__}: only one refuses {refused}")
        for name, pairs in sorted(by_check.items()):
            near = sum(1 for quotient, _ in pairs if abs(quotient - 1) < 0.005)
            (low, low_seed), (high, high_seed) = min(pairs), max(pairs)
            print(
                f"  {name}: {near} of {len(pairs)} within 0.5%; {low:.4f} (seed {low_seed}) to {high:.4f} (seed "
                f"{high_seed})"
            )


if __name__ == "__main__":
    main(int(sys.argv[1]))
