"""What supports must do that they may not: pull, brace a beam that has left them, or hold one that expands."""

from beamdesign.beams.analysis.response import Response
from beamdesign.beams.design.result import Design
from beamdesign.core.concerns import Concern
from beamdesign.core.loading import GROUND, Spread
from beamdesign.numerics.tolerances import NEGLIGIBLE
from beamdesign.sections import stability
from beamdesign.units.display import Display
from beamdesign.units.kinds import FORCE, INTENSITY, LENGTH

_MOST_NAMED = 6
_ALIKE = 30  # characters: a concern may have the same text in other units
_PULL_THAT_MATTERS = 0.1  # of the greatest pressure; an endless beam under one load has 0.043


def pulling_ground(response: Response, display: Display, share: float = NEGLIGIBLE) -> list[str]:
    """Where an elastic foundation pulls by more than this share of its greatest pressure."""
    if not response.layout.foundation:
        return []
    greatest, least = response.pressure.range()
    if -least.value <= share * max(greatest.value, 0.0):
        return []
    pull, at = display.text(-least.value, INTENSITY), display.text(least.at, LENGTH)
    return [f"The foundation pulls the beam down, by {pull} at x = {at}. Soil cannot, so the true moments differ."]


def held_expansion(response: Response) -> list[str]:
    """Where the whole section warms or cools between two supports that hold it lengthwise."""
    held = [support.at for support in response.layout.restraints if support.holds_thrust]
    for action in (load.action for load in response.cases.loading.loads) if len(held) > 1 else ():
        is_warmed = isinstance(action, Spread) and action.warmth and action.warmth.mean
        if is_warmed and isinstance(action, Spread) and action.start < held[-1] and action.end > held[0]:
            return [
                "Two supports hold the beam lengthwise, so its mean change of temperature makes an axial force. "
                "That force is left out. Let one of them slide, or give top and bottom as equal and opposite."
            ]
    return []


def lifted(response: Response) -> list[float]:
    """The places of the supports that the beam leaves under some combination."""
    if response.cases.contact is None:
        return []
    layouts = [response.layout_under(combination) for combination in response.cases.combinations]
    return [one.at for one in response.layout.restraints if any(one not in layout.restraints for layout in layouts)]


def of_design(design: Design, display: Display) -> list[Concern]:
    """Those of the above that put a member's checks in doubt."""
    response, bracing = design.response, design.context.bracing
    concerns = [Concern("bending", text) for text in pulling_ground(response, display, _PULL_THAT_MATTERS)]
    concerns += [Concern("buckling", text) for text in held_expansion(response)]
    loose = [at for at in lifted(response) if at in bracing.holds and at not in bracing.listed]
    if loose and stability.can_buckle_sideways(design.section):
        text = (
            f"The beam lifts off the support at {display.text(loose[0], LENGTH)}, which was taken to hold it sideways. "
            "If something still holds it there, list that place in bracing."
        )
        concerns.append(Concern("lateral_buckling", text))
    return concerns


def warnings(response: Response, display: Display, concerns: list[Concern]) -> list[str]:
    """What the supports must do that may be a surprise, but for what is already a concern."""
    least = -NEGLIGIBLE * response.load_size
    pulling = [reaction for reaction in response.reactions if reaction.force[1] < least and reaction.kind is not GROUND]
    texts = []
    for reaction in pulling[:_MOST_NAMED]:
        force, at = display.text(-reaction.force[1], FORCE), display.text(reaction.at, LENGTH)
        texts.append(f"Uplift: the support at {at} must hold the beam down with {force}.")
    if len(pulling) > _MOST_NAMED:
        texts.append(f"Uplift at {len(pulling) - _MOST_NAMED} more supports.")
    if places := [display.text(at, LENGTH) for at in lifted(response)]:
        texts.append(f"The beam lifts off at {', '.join(places)}.")
    texts += pulling_ground(response, display) + held_expansion(response)
    return [text for text in texts if not any(text[:_ALIKE] == concern.text[:_ALIKE] for concern in concerns)]
