"""Polynomials, roots, fitting, batches and eigenvalues. Nothing here knows of units or of a problem file."""
