"""Screens: rough checks, with the figures at hand, of what the design method did not check."""
