"""A straight beam with its supports, hinges and loads."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, ClassVar

from beamdesign.beams.stiffness import read_rigidity, read_steps
from beamdesign.beams.supports import Ground, Support, read_support
from beamdesign.beams.tilt import read_tilt, require_suited, require_tilt
from beamdesign.core.arguments import checked_model
from beamdesign.core.combinations import MAX_COMBINATIONS, read_combination, require_combined
from beamdesign.core.keys import Amount, Keys, Spec, each, position, quantities, with_length
from beamdesign.core.load_types import read_load
from beamdesign.core.loading import SETTLEMENT, Layout, Load, Loading
from beamdesign.core.loads import BeamLoad
from beamdesign.errors import BeamDesignError
from beamdesign.numerics.tolerances import SAME_PLACE
from beamdesign.units.display import display_for
from beamdesign.units.kinds import BEDDING, FORCE, LENGTH, RIGIDITY, Kind
from beamdesign.units.scope import Scope, constant


@checked_model
@dataclass(frozen=True)
class Beam(Spec):
    """A straight beam. Every quantity is text with a unit, or a Pint quantity.

    Args:
        length: From end to end. Other quantities may use it as "L".
        supports: Any of `Pin`, `Roller`, `Fixed`, `Guided`, `Spring` and `Ground`.
        loads: Any of `PointLoad`, `Couple`, `DistributedLoad`, `MovingLoad`, `AxialLoad` and `ThermalLoad`.
        hinges: The places at which it carries no moment.
        EI: Its bending stiffness, for slope and deflection. Leave it out where a section is checked or selected.
            It may be an expression in `x`, or a list of steps, each a dict of `value`, `start` and `end`.
        GA: Its shear rigidity, where shear deformation is to count.
        shear_deformation: True to take GA from the section.
        combinations: Sums of load cases, such as "1.2D + 1.6L". Results are then their envelope.
        balanced: True where it stands on one pivot, or on none, because its loads balance.
        slope: An angle, or a rise over a run such as "8/12". The length and every place are then on plan.
        roll: The angle by which the section is tilted about the member's axis, as a purlin's is.

    Examples:
        >>> beam = bd.Beam("6 m", [bd.Pin(0), bd.Roller("L")], [bd.DistributedLoad("10 kN/m")])
        >>> bd.analyse(beam).moment.max
        45 kN·m at 3 m
    """

    length: Amount
    supports: Sequence[Support] = ()
    loads: Sequence[BeamLoad] = ()
    _: KW_ONLY
    hinges: Sequence[Amount] = ()
    EI: Amount | Sequence[Keys] | None = None
    GA: Amount | None = None
    shear_deformation: bool = False
    combinations: Sequence[str] = ()
    balanced: bool = False
    slope: Amount | None = None
    roll: Amount | None = None

    QUANTITIES: ClassVar[dict[str, Kind]] = {"length": LENGTH, "GA": FORCE}
    FLAGS = ("balanced", "shear_deformation")

    if TYPE_CHECKING:
        # It accepts dicts, but holds only the models that are made from them.
        def __init__(
            self,
            length: Amount,
            supports: Iterable[Support | Keys] = (),
            loads: Iterable[BeamLoad | Keys] = (),
            *,
            hinges: Iterable[Amount] = (),
            EI: Amount | Sequence[Keys] | None = None,
            GA: Amount | None = None,
            shear_deformation: bool = False,
            combinations: Iterable[str] = (),
            balanced: bool = False,
            slope: Amount | None = None,
            roll: Amount | None = None,
        ) -> None: ...

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store("supports", each(self.supports, read_support, "supports"))
        self._store("loads", each(self.loads, read_load, "loads"))
        if isinstance(self.EI, list | tuple):
            self._store("EI", read_steps(self.EI))
        elif self.EI is not None:
            constant(self.EI, RIGIDITY, "EI")
        if self.GA is not None and self.shear_deformation:
            raise BeamDesignError("give GA or shear_deformation, not both", "GA")
        for key in ("slope", "roll"):
            if (tilt := getattr(self, key)) is not None:
                require_tilt(tilt, key)
        if type(self.hinges) is not tuple or self.hinges:
            self._store("hinges", quantities(self.hinges, LENGTH, "hinges"))
        if type(self.combinations) is not tuple or self.combinations:
            combinations = each(self.combinations, read_combination, "combinations", MAX_COMBINATIONS)
            self._store("combinations", tuple(combination.name for combination in combinations))


def _foundation(beam: Beam, scope: Scope) -> float:
    """The stiffness of the beam's ground; 0 if that is rigid."""
    number, ground = next((number, one) for number, one in enumerate(beam.supports, 1) if isinstance(one, Ground))
    stiffness = scope.optional(ground.stiffness, BEDDING, f"supports[{number}].stiffness")
    if stiffness is None and (len(beam.supports) > 1 or beam.hinges or beam.balanced):
        cause = "a beam on rigid ground takes no other support, no hinge and no balanced key"
        raise BeamDesignError(f"{cause}; give the ground a stiffness", "supports")
    if beam.balanced or sum(isinstance(support, Ground) for support in beam.supports) > 1:
        raise BeamDesignError("a beam on an elastic foundation takes no other ground and no balanced key", "supports")
    return stiffness or 0.0


def _layout(beam: Beam, scope: Scope, length: float, system: str) -> Layout:
    supports = each(beam.supports, lambda support: support._resolve(scope, length), "supports")
    restraints = tuple(sorted(filter(None, supports)))
    foundation = _foundation(beam, scope) if None in supports else 0.0
    ground = None in supports and not foundation
    shear_rigidity = 0.0 if beam.GA is None else scope.positive(beam.GA, FORCE, "GA")
    layout = Layout(length, restraints, (), ground, beam.balanced, foundation, shear_rigidity, beam.shear_deformation)
    if beam.slope is not None:
        layout = layout._replace(slope=read_tilt(beam.slope, scope, "slope"))
    if beam.roll is not None:
        layout = layout._replace(roll=read_tilt(beam.roll, scope, "roll"))
    near = SAME_PLACE * length
    for left, right in pairwise(restraints):
        if right.at - left.at <= near:
            where = display_for(system).text(left.at, LENGTH)
            raise BeamDesignError(f"two supports stand at {where}, so their shares cannot be told", "supports")
    if not beam.hinges:
        return layout
    hinges = sorted(each(beam.hinges, lambda hinge: position(hinge, scope, length), "hinges"))
    if hinges[0] == 0 or hinges[-1] == length:
        raise BeamDesignError("a hinge at an end of the beam joins nothing; use a pin support there", "hinges")
    if any(right - left <= near for left, right in pairwise(hinges)):
        raise BeamDesignError("two hinges stand at the same place", "hinges")
    return layout._replace(hinges=tuple(hinges))


def resolve(beam: Beam, scope: Scope) -> tuple[Loading, Scope]:
    """The beam in SI floats, and the scope in which L is its length."""
    scope, length, system = with_length(scope, beam.length, "length")
    layout = _layout(beam, scope, length, system)
    loads: list[Load] = []
    stretch = layout.stretch
    try:
        for number, load in enumerate(beam.loads, 1):
            loads += load._loads(scope, length, number, stretch)
    except BeamDesignError as error:
        raise error.under(f"loads[{number}]") from None
    imposed = tuple([load for load in loads if load.case == SETTLEMENT])
    own = tuple([load for load in loads if load.case != SETTLEMENT] if imposed else loads)
    combinations = tuple(map(read_combination, beam.combinations))
    if combinations:
        require_combined(own, combinations)
    rigidity, flexibility = (None, None) if beam.EI is None else read_rigidity(beam.EI, scope, length)
    loading = Loading(layout, own, combinations, rigidity, system, imposed, flexibility=flexibility)
    if layout.slope or layout.roll or not all(load.is_vertical for load in own):
        require_suited(loading)
    return loading, scope
