"""Eigenvalue analyses of buckling, with cubic elements."""
