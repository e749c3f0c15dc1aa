"""The tolerances that several modules share. Each is a fraction of the size that it is set against."""

# Positions closer than this fraction of the length are one position.
SAME_PLACE = 1e-9
