"""Short ways to check a steel or a timber beam, with answers in the standards' own units.

The answers in this folder's tables were worked out from the standards' formulas and the section tables, apart from the
package. Never paste the package's output into them. Rows come in pairs, about 1 % either side of a limit, so that
`scripts/raise_constants.py` can show that every constant matters to some row.
"""

import pytest
from builders import couple, simple, spread

import beamdesign as bd

METHODS = ("LRFD", "ASD")

# In SI units, for the few tests that call a clause directly. They import it inside the test, because
# scripts/raise_constants.py cannot change a module that was imported while the tests were collected.
INCH = 0.0254
FOOT = 12 * INCH
KIP = 4448.2216152605
KSI = KIP / INCH**2
KIP_FOOT = KIP * FOOT


def close_to(expected):
    """The tables give six figures."""
    return pytest.approx(expected, rel=1e-5)


def uniform_load(feet, case="D"):
    return simple(f"{feet} ft", spread("0.1 klf", case=case))


def uniform_moment(feet, kip_feet=1):
    """Cb is 1. A positive moment sags."""
    left = couple(f"{kip_feet} kip*ft", 0, case="D")
    right = couple(f"{-kip_feet} kip*ft", "L", case="D")
    return simple(f"{feet} ft", left, right)


def steel(beam, section, method="LRFD", Fy=None, E=None, **keys):
    """Fy and E are in ksi. A lower E reaches limits that no tabulated shape reaches at 29,000 ksi."""
    design = {"code": f"AISC 360-22 {method}", "section": section, "self_weight": False, **keys}
    if Fy:
        design["yield_stress"] = f"{Fy} ksi"
    if E:
        design["E"] = f"{E} ksi"
    return bd.run({"beam": beam, "design": design})


def strengths(check, unit, beam, section, **keys):
    """The available strength by LRFD, then by ASD."""
    return [steel(beam, section, method, **keys).checks[check].capacity.m_as(unit) for method in METHODS]


def moment_strengths(beam, section, **keys):
    return strengths("bending", "kip*ft", beam, section, **keys)


def braced_strengths(section, **keys):
    return moment_strengths(uniform_load(10), section, bracing="continuous", **keys)


def timber(beam, section, grade="No. 2", species="Douglas Fir-Larch", **keys):
    design = {"code": "NDS 2018 ASD", "section": section, "grade": grade, "self_weight": False, **keys}
    if species:
        design["species"] = species
    return bd.run({"beam": beam, "design": design})


def adjusted_bending_value(result):
    """F'b in psi."""
    return (result.checks["bending"].capacity / result.section.modulus).m_as("psi")


def adjusted_shear_value(result):
    """F'v in psi."""
    return (1.5 * result.checks["shear"].capacity / result.section.area).m_as("psi")
