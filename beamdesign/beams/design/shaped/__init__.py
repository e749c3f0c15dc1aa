"""Beams whose section changes along their length."""
