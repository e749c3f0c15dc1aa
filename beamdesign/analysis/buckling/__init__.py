"""Elastic buckling by eigenvalue analysis: sideways with twist, and in a member's own plane."""
