"""The change to a problem that a concern asks for, as a button can make it.

Each is read from the concern's own words, so that the button does just what the text says.
"""

import re
from typing import Any

from beamdesign.beams.result import BeamOutcome
from beamdesign.core.concerns import Concern
from beamdesign.core.loading import is_live
from beamdesign.studies.subject import Outcome

Cure = dict[str, Any]  # its "label", with "braces" to add, "edits" to make, or a "field" to go to

_BRACES = re.compile(r"Brace [\w ]+ at least every (?P<spacing>[\d.,]+ \w+)(?P<ends> and at each free end)?")
_EXAMPLE = re.compile(r'Give (?:an? )?(?P<key>\w+_\w+), such as "(?P<value>[^"]+)"')
_ASKED_FOR = re.compile(r"(?:[Gg]ive (?:an? |the key |the )?|say so in |[Ll]ist .* in )(?P<key>\w+)")
_OF_A_CABLE = ("allowable_tension", "min_clearance")


def _braces(asked: re.Match[str], outcome: BeamOutcome) -> Cure:
    spacing, layout = asked["spacing"].replace(",", ""), outcome.loading.layout
    held = [support.at for support in layout.restraints if support.holds_force]
    ends = [name for name, at in (("0", 0.0), ("L", layout.length)) if asked["ends"] and at not in held]
    return {"label": f"It is braced every {spacing}", "braces": [{"spacing": spacing}, *ends]}


def _patterned(outcome: BeamOutcome) -> Cure:
    live = [index for index, load in enumerate(outcome.beam.loads) if is_live(load.case)]
    return {"label": "Pattern the live load", "edits": [(["beam", "loads", index, "pattern"], True) for index in live]}


def cure_of(concern: Concern, outcome: Outcome) -> Cure | None:
    """None where the cure is another member, or is for the engineer to choose."""
    text = concern.text
    if isinstance(outcome, BeamOutcome) and (asked := _BRACES.search(text)):
        return _braces(asked, outcome)
    if isinstance(outcome, BeamOutcome) and "pattern = true" in text and not outcome.loading.layout.lifts_off:
        return _patterned(outcome)
    if isinstance(outcome, BeamOutcome) and outcome.design and (example := _EXAMPLE.search(text)):
        return {
            "label": f"Check it against {example['value']}",
            "edits": [(["design", example["key"]], example["value"])],
        }
    if "Give load_level" in text:
        return {"label": "Design for loads on top", "edits": [(["design", "load_level"], "top")]}
    if wanted := _ASKED_FOR.search(text):
        return {"field": f"{'cable' if wanted['key'] in _OF_A_CABLE else 'design'}.{wanted['key']}"}
    return None
