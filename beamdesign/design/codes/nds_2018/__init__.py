"""NDS 2018, ASD, for sawn lumber, timbers and glulam in bending."""

from beamdesign.design.codes.nds_2018.standard import Nds

STANDARDS = {"NDS 2018 ASD": Nds}
