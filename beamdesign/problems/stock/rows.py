"""One row of a table of sections. Its own figures always hold; the catalogue only adds what it leaves out."""

import math
import re
from dataclasses import replace

from beamdesign.errors import BeamDesignError, quoted
from beamdesign.sections import catalogue, timber
from beamdesign.sections.section import Section
from beamdesign.standards.options import DesignOptions
from beamdesign.units.kinds import INCH, STRESS
from beamdesign.units.scope import constant

Figures = dict[str, float]

_AGREES = 0.03  # two tables of one section differ by no more than this, through rounding and editions
# In British and Australian tables of these shapes, S is the plastic modulus.
_S_IS_PLASTIC = re.compile(r"(?<![A-Z])(UK?[BC]|PFC|W[BC]|RSJ|[RSC]HS)(?![A-Z])")
_COMPARED = ("modulus", "inertia", "weight", "area", "Zx")
_SIZES = {"weight", "depth", "width", "area"}
_IN_TABLE = {"modulus": "Sx", "inertia": "Ix", "area": "A", "Zx": "Zx", "Iy": "Iy", "J": "J", "Cw": "Cw"}


def _listed(name: str) -> Section | None:
    try:
        return catalogue.named(name, system="US")
    except BeamDesignError:
        return None


def _differences(listed: Section, figures: Figures) -> list[str]:
    keys = [*_COMPARED, "depth", "width"] if listed.form == "rectangle" else _COMPARED
    theirs = {key: listed.table.get(key, 0.0) if key == "Zx" else getattr(listed, key) for key in keys}
    return [key for key in keys if key in figures and theirs[key] and abs(figures[key] / theirs[key] - 1) > _AGREES]


def _is_nominal(listed: Section, figures: Figures) -> bool:
    """Whether a row gives a 2x10 as 2 in by 10 in, and nothing else."""
    nominal = {"width": listed.table.get("nominal_b", 0.0), "depth": listed.table.get("nominal_d", 0.0)}
    sizes = [math.isclose(figures[key], inches * INCH) for key, inches in nominal.items() if key in figures]
    return figures.keys() <= _SIZES and bool(sizes) and all(sizes)


def _require_elastic(name: str, figures: Figures, doubtful: str) -> None:
    """No section's smaller elastic modulus is over 2I/d."""
    modulus = min(figures["top_modulus"], figures["bottom_modulus"])
    advice = 'give the elastic one, or say which column is with columns = {"..." = "S"}'
    if figures.keys() >= {"inertia", "depth"}:
        if modulus > 2 * figures["inertia"] / figures["depth"] * (1 + _AGREES):
            raise BeamDesignError(
                f"the modulus of {quoted(name)} is over 2I/d, so it must be the plastic one; {advice}"
            )
    elif doubtful == "Z" or (doubtful and _S_IS_PLASTIC.search(name)):
        raise BeamDesignError(
            f"{doubtful} is the elastic modulus in some tables and the plastic one in others; {advice}"
        )


def _with_own_figures(name: str, listed: Section, figures: Figures) -> Section:
    taken = ("weight", "area", "inertia", "shear_area", "elasticity")
    own: dict[str, float] = {key: figures[key] for key in taken if key in figures}
    if abs(figures.get("depth", 0.0) / listed.depth - 1) <= _AGREES:
        own["depth"] = figures["depth"]
    scale = figures.get("modulus", listed.modulus) / listed.modulus
    for edge in ("top_modulus", "bottom_modulus"):
        own[edge] = scale * getattr(listed, edge) if "modulus" in figures else figures.get(edge, getattr(listed, edge))
    table = {**listed.table, **{symbol: figures[key] for key, symbol in _IN_TABLE.items() if key in figures}}
    renamed = replace(listed, name=name, metric_name="", table=listed.table if listed.form == "rectangle" else table)
    return replace(renamed, **own)  # type: ignore[arg-type]


def _rectangle(name: str, figures: Figures, is_timber: bool) -> Section | None:
    """Sawn timber of any size, where the row's figures are those of a solid rectangle."""
    if not (is_timber and figures.keys() >= {"width", "depth"}):
        return None
    section = timber.sawn_by_size(name, figures["width"], figures["depth"])
    return None if _differences(section, figures) else _with_own_figures(name, section, figures)


def section_of_row(
    name: str, figures: Figures, doubtful: str, options: DesignOptions, is_timber: bool
) -> tuple[Section, bool]:
    """The section, and whether the catalogue has another of the same name."""
    if not name:
        raise BeamDesignError("the section has no name")
    if modulus := figures.get("modulus"):
        figures = {"top_modulus": modulus, "bottom_modulus": modulus} | figures
    given = None if options.E is None else constant(options.E, STRESS)
    if "elasticity" in figures and options.E is not None and abs((given or 0.0) / figures["elasticity"] - 1) > _AGREES:
        raise BeamDesignError(f"the E of {quoted(name)} is not the E of [design]; leave out one of them")
    listed, is_turned = _listed(name), options.axis == "weak" or options.flipped
    if listed and doubtful and abs(figures.get("modulus", 0.0) / listed.table.get("Zx", math.inf) - 1) < _AGREES / 3:
        raise BeamDesignError(f"the modulus of {quoted(name)} is its plastic one; give the elastic one")
    differences = _differences(listed, figures) if listed else []
    if listed and (not differences or _is_nominal(listed, figures)):
        if is_turned or options.plies > 1 or figures.keys() <= _SIZES:
            return options.named(name, "US"), False
        return _with_own_figures(name, listed, figures), False
    if is_turned and figures:
        raise BeamDesignError(f"{quoted(name)} is known only as it is listed, not turned or flipped")
    if rectangle := _rectangle(name, figures, is_timber or bool(listed and listed.family == "sawn")):
        return rectangle, bool(listed)
    if not figures.keys() >= {"top_modulus", "bottom_modulus"} or not figures.keys() & {"weight", "area"}:
        raise BeamDesignError(_incomplete(name, differences, options))
    _require_elastic(name, figures, doubtful)
    own = {key: value for key, value in figures.items() if key not in ("modulus", "Zx", "Iy", "J", "Cw")}
    table = {key: figures[key] for key in ("Iy", "J", "Cw") if key in figures}
    return Section(name, series=str(figures.get("depth", name)), table=table, **own), bool(listed)  # type: ignore[arg-type]


def _incomplete(name: str, differences: list[str], options: DesignOptions) -> str:
    needs = "S (or S top and S bottom), and a weight or an area"
    if differences:
        return f"the {' and '.join(differences)} of {quoted(name)} is not the catalogue's, so it needs its own {needs}"
    try:
        options.named(name)
    except BeamDesignError as error:
        return f"{error.cause}; a shape of your own needs {needs}"
    return f"{quoted(name)} needs {needs}"
