"""Whether an overhang tips the beam over (EQU, Table A1.2(A)). Permanent load is factored span by span."""

from typing import NamedTuple

from beamdesign.core.combinations import combination_of
from beamdesign.core.forces import Forces
from beamdesign.core.loading import Combination, Layout, Load, Spread
from beamdesign.core.working import Check, Working
from beamdesign.standards.en1990.combinations import Actions
from beamdesign.units.kinds import FORCE

_MORE = "(more permanent)"  # a case that no user can name


class Uplift(NamedTuple):
    """At one support: how hard the loads that tip the beam pull on it, and how hard the rest press."""

    at: float
    lifting: float
    pressing: float
    combination: str

    @property
    def net(self) -> float:
        """What it must hold down."""
        return self.lifting - self.pressing


def has_overhang(layout: Layout) -> bool:
    """Whether it reaches past an outermost support that it can turn about."""
    supports = layout.restraints
    ends = ((supports[0], 0.0), (supports[-1], layout.length))
    return len(supports) > 1 and any(support.at != end and not support.holds_moment for support, end in ends)


def _reactions(forces: Forces, actions: Actions, layout: Layout) -> list[Uplift]:
    loading, annex, permanent = forces.cases.loading, actions.annex, actions.cases["G"]
    loads = list(loading.loads)
    if forces.layout.lifts_off:  # there pattern = false is forced on the user, but imposed load still comes and goes
        loads = [load._replace(pattern=True) if load.case in actions.cases.get("Q", ()) else load for load in loads]
    if weight := forces.weight_in(Combination("", dict.fromkeys(permanent, 1.0))):
        loads.append(Load(Spread(0.0, layout.length, (weight * layout.stretch,)), permanent[0]))
    loads += [load._replace(case=_MORE, pattern=True) for load in loads if load.case in permanent]
    least = annex["gamma_G_equ_inf"]
    combinations = {}
    for variable in actions.leading_in_turn():
        factors = actions.by_case({"G": least} | variable)
        name = combination_of(factors).name.replace(f"{least:g}", f"({least:g} or {annex['gamma_G_equ']:g})", 1)
        combinations[name] = combination_of(factors | {_MORE: annex["gamma_G_equ"] - least})
    tipped = forces.under(
        loading._replace(layout=layout, loads=tuple(loads), combinations=tuple(combinations.values()))
    )
    pressing = tipped.reactions_under([Combination("pressing", {_MORE: least}, settling=False)])
    return [
        Uplift(reaction.at, down.force[0] - reaction.force[1], down.force[0], name)
        for name, combination in combinations.items()
        for reaction, down in zip(tipped.reactions_under([combination]), pressing)
    ]


def greatest_uplift(forces: Forces, actions: Actions) -> Uplift | None:
    """Of the supports that can pull. None where there is none."""
    layout = forces.layout
    if layout.lifts_off or not has_overhang(layout):
        return None
    worst = max(_reactions(forces, actions, layout), key=lambda uplift: uplift.net)
    return worst if worst.net > 1e-9 * worst.pressing else None


def tipping(forces: Forces, actions: Actions) -> Check | None:
    """Where supports cannot pull, the beam tips about an outermost one once it has left all the others."""
    layout, supports = forces.layout, forces.layout.restraints
    ends = tuple(
        support._replace(lift_off=False, stiffness=0.0, settlement=0.0) for support in (supports[0], supports[-1])
    )
    free = {
        far.at
        for far, others in ((supports[0], supports[:-1]), (supports[-1], supports[1:]))
        if all(one.lift_off for one in others)
    }
    if not free or any(support.takes_moment for support in supports):
        return None
    uplifts = [
        one for one in _reactions(forces, actions, layout._replace(restraints=ends, hinges=())) if one.at in free
    ]
    worst, work = max(uplifts, key=lambda uplift: uplift.net / (uplift.pressing or 1.0)), Working()
    work.given("E_d_dst", worst.lifting, FORCE, "Pull on the far support, from what tips the beam", editable=True)
    work.given("E_d_stb", worst.pressing, FORCE, "Push on it, from the permanent load that steadies", editable=True)
    return work.check("equilibrium", "E_d_dst", "E_d_stb", worst.at, worst.combination, "EN 1990 6.7")._replace(
        only_if_broken=True
    )
