"""One beam under several designs, such as one in steel and one in timber."""

import re
from collections.abc import Sequence

from beamdesign.beams.model import Beam
from beamdesign.beams.result import BeamOutcome
from beamdesign.core.output import Output
from beamdesign.errors import BeamDesignError
from beamdesign.standards.requirements import Requirements
from beamdesign.units.scope import Scope


def best_of(beam: Beam, designs: Sequence[Requirements], output: Output, scope: Scope) -> BeamOutcome:
    """The adequate member that is least by the designs' common objective, or else the one that comes closest."""
    ranked = []
    for number, requirements in enumerate(designs, 1):
        try:
            outcome = BeamOutcome(beam, requirements, output, scope)
            design = outcome.design
            if design is None or "bending" not in design.checks:
                raise BeamDesignError("it checks no bending, so it cannot be compared with the others", "design")
            value = design.measure(requirements.options.objective)
        except BeamDesignError as error:
            raise BeamDesignError(error.cause, re.sub("^design|^$", f"design[{number}]", error.key)) from None
        ranked.append(((0.0 if outcome.adequate else design.trial.utilisation, value), outcome))
    best = min(ranked, key=lambda pair: pair[0])[1]
    best.rivals = [outcome for _, outcome in ranked]
    return best
