"""What a section weighs, costs and emits for each length, and the order in which selection prefers sections."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from beamdesign.errors import BeamDesignError
from beamdesign.sections import carbon
from beamdesign.sections.material import Material, Substance
from beamdesign.sections.prices import Price, read_price
from beamdesign.sections.section import Section
from beamdesign.standards.options import DesignOptions
from beamdesign.units.kinds import GRAVITY, NUMBER
from beamdesign.units.scope import Given, Scope

Rate = TypeVar("Rate")

_ANY_FAMILY = ""
_CURES = {
    "weight": "give a density or a species",
    "cost": 'give a price, like "1.5 / kg"; one by mass also needs the weight',
    "carbon": "give carbon, in kgCO2e per kg, and a density if the section has no weight",
    "depth": "give the stock list a column of depths",
}


def _by_family(raw: Given, read: Callable[[Given], Rate], key: str) -> dict[str, Rate]:
    given = raw if isinstance(raw, Mapping) else {} if raw is None else {_ANY_FAMILY: raw}
    try:
        return {family: read(value) for family, value in given.items()}
    except BeamDesignError as error:
        raise error.under(key) from None


class Rates:
    """Each figure is for one metre of a section, and is None where it is not known."""

    def __init__(
        self,
        options: DesignOptions,
        material: Material,
        substance: Callable[[Section], Substance],
        added_weight: Callable[[Section], float],
        scope: Scope,
    ) -> None:
        self.objective, self._material, self._substance = options.objective, material, substance
        self._added_weight = added_weight  # of another material, for which there is no price and no factor
        self._prices = _by_family(options.price, lambda raw: read_price(raw, scope), "price")
        self._factors = _by_family(options.carbon, lambda raw: scope.positive(raw, NUMBER), "carbon")

    def mass(self, section: Section) -> float | None:
        """In kg."""
        weight = self._material.weight(section)
        return (weight + self._added_weight(section)) / GRAVITY if weight else None

    def price(self, section: Section) -> Price | None:
        """That of a stock list comes first."""
        return section.price or self._prices.get(section.family) or self._prices.get(_ANY_FAMILY)

    def cost(self, section: Section) -> float | None:
        """In the currency of the price."""
        price = self.price(section)
        return price.per_length(self.mass(section), section.area) if price and not self._added_weight(section) else None

    def carbon_factor(self, section: Section) -> carbon.CarbonFactor | None:
        """The user's, or else the default."""
        if given := self._factors.get(section.family) or self._factors.get(_ANY_FAMILY):
            return carbon.CarbonFactor(given, "as given")
        return carbon.default_factor(section, self._substance(section))

    def carbon(self, section: Section) -> float | None:
        """In kgCO2e."""
        factor, mass = self.carbon_factor(section), self.mass(section)
        return factor.value * mass if factor and mass and not self._added_weight(section) else None

    def known(self, objective: str, section: Section) -> float | None:
        """The weight (as a mass), cost, carbon or depth."""
        if objective == "depth":
            return section.depth or None
        return {"weight": self.mass, "cost": self.cost, "carbon": self.carbon}[objective](section)

    def needed(self, objective: str, section: Section) -> float:
        """The same, but refused where it is not known."""
        value = self.known(objective, section)
        if value is None:
            raise BeamDesignError(f"the {objective} of {section.name or 'the beam'} is not known: {_CURES[objective]}")
        return value

    def ordered(self, sections: Sequence[Section]) -> Sequence[Section]:
        """The most preferred first. They come lightest first, and that settles ties."""
        # Composite lumber has a weight in its table, and sawn timber only once its species is known.
        is_mixed = bool(sections) and len({bool(section.weight) for section in sections}) > 1
        if self.objective == "weight" and not (is_mixed and all(map(self.mass, sections))):
            return sections
        try:
            # Rounded, so that rounding errors do not part equal values.
            return sorted(sections, key=lambda section: float(f"{self.needed(self.objective, section):.9g}"))
        except BeamDesignError as error:
            raise error.under("objective") from None
