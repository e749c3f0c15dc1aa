"""Cables: their segments, the shape under a given pull, and the shapes that fit what is known."""
