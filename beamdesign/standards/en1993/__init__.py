"""EN 1993-1-1:2005, with the rules for webs of EN 1993-1-5. y is the strong axis, and z the weak one."""

from beamdesign.standards.en1993.standard import En1993

STANDARDS = {"EN 1993-1-1": En1993}
