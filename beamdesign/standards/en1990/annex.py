"""The values that each country chooses. They are in data/sections/en_annexes.csv, a column for each annex."""

from collections.abc import Mapping
from functools import cache

from beamdesign.core.keys import table
from beamdesign.core.working import Working
from beamdesign.errors import BeamDesignError, choose, quoted
from beamdesign.sections.tables import rows
from beamdesign.standards.standard import Override
from beamdesign.units.kinds import NUMBER
from beamdesign.units.scope import Scope

DURATIONS = ("permanent", "long", "medium", "short", "instantaneous")
_WORDS = {"rolled_method_for": ("I", "all"), "yield_from": ("table", "product")}
# The symbol that a value has in the working.
_SYMBOLS = {"gamma_M0": "γ_M0", "gamma_M1": "γ_M1", "gamma_M2": "γ_M2", "eta": "η", "lambda_LT0": "λ_LT0", "beta": "β"}
_SYMBOLS |= {"gamma_M_solid": "γ_M", "gamma_M_glulam": "γ_M", "k_cr": "k_cr", "damping": "ζ"}


@cache
def _rows() -> dict[str, dict[str, str]]:
    return {row["name"]: row for row in rows("en_annexes")}


def annex_names() -> list[str]:
    """Those that have a column."""
    return [name for name in rows("en_annexes")[0] if name not in ("name", "least", "most", "meaning")]


class Annex:
    """One annex, with the user's own values in place of some of its own."""

    def __init__(self, name: str, own: Mapping[str, object] | None, category: str, scope: Scope) -> None:
        self.name = choose("annex", name, annex_names(), "annex")
        self._values = {key: row[self.name] for key, row in _rows().items()}
        self.overrides: list[Override] = []
        # The imposed load's values may be named by Q, whatever its category.
        aliases = {f"{prefix}_Q": f"{prefix}_{category}" for prefix in ("psi0", "psi1", "psi2", "duration")}
        for given, raw in table(own or {}, "annex_values").items():
            key = choose("value", given, [*_rows(), *aliases], "annex_values")
            try:
                self._values[aliases.get(key, key)] = self._read(aliases.get(key, key), raw, scope)
            except BeamDesignError as error:
                raise error.under(f"annex_values.{key}") from None
            self.overrides.append(Override(key, raw, _SYMBOLS.get(key, "")))

    @staticmethod
    def _read(key: str, raw: object, scope: Scope) -> str:
        row = _rows()[key]
        if not row["least"]:
            return choose("choice", raw, _WORDS.get(key, DURATIONS))
        value = scope.read(raw, NUMBER)
        if not float(row["least"]) <= value <= float(row["most"]):
            raise BeamDesignError(f"{quoted(raw)} is outside the limits of {row['least']} to {row['most']}")
        return repr(value)

    def __getitem__(self, key: str) -> float:
        return float(self._values[key])

    def word(self, key: str) -> str:
        """A value that is no number."""
        return self._values[key]

    def put(self, work: Working, key: str) -> float:
        """Put a value into a working, under its symbol."""
        return work.factor(_SYMBOLS[key], self[key], _rows()[key]["meaning"])
