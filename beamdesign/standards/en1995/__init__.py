"""EN 1995-1-1:2004 with A1, for solid softwood and glulam. y is the strong axis, and z the weak one."""

from beamdesign.standards.en1995.standard import En1995

STANDARDS = {"EN 1995-1-1": En1995}
