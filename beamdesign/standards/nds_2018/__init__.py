"""NDS 2018, ASD, for sawn lumber, timbers and glulam in bending."""

from beamdesign.standards.nds_2018.standard import Nds

STANDARDS = {"NDS 2018 ASD": Nds}
