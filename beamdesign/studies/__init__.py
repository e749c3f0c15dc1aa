"""Optimise, find and sweep: they vary parameters, whatever the structure is."""
