"""Table 3.3.3: the effective length of a bending member, by how it is supported and loaded."""

from beamdesign.standards.tabulated_loadings import Condition, Row

# The factors on lu: where lu/d is under 7, and where it is not.
_FACTORS = {
    Row.CANTILEVER_UNIFORM: (1.33, 0.90),
    Row.CANTILEVER_TIP: (1.87, 1.44),
    Row.SPAN_UNIFORM: (2.06, 1.63),
    Row.SPAN_MIDDLE: (1.80, 1.37),
    Row.OTHER: (2.06, 1.63),
}
_BRACED_LOADS = (1.11, 1.68, 1.54, 1.68, 1.73, 1.78, 1.84)  # le/lu for 1 to 7 or more


def formula(condition: Condition, unbraced: float, depth: float) -> str:
    """The formula for le, in terms of lu and d."""
    if condition.load_count is not None:
        count = min(condition.load_count, len(_BRACED_LOADS))
        return f"{_BRACED_LOADS[count - 1]} * lu"
    slenderness = unbraced / depth
    if condition.row is Row.OTHER and slenderness > 14.3:
        return "1.84 * lu"
    short, long = _FACTORS[condition.row]
    return f"{short} * lu" if slenderness < 7 else f"{long} * lu + 3 * d"
