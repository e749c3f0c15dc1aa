"""The tolerances that several modules share. One that a single module uses is a constant at the top of that module."""

# Positions closer than this fraction of the length are one position.
SAME_PLACE = 1e-9
# Values within this fraction of the greatest magnitude differ only by rounding.
ROUNDING = 1e-11
# Two results of a few operations that differ by less than this fraction are one value.
SAME_VALUE = 1e-12
# Forces balance if what is left over is less than this fraction of the loads.
BALANCED = 1e-6
# Stands for zero where zero itself is not allowed, as in a logarithm.
TINY = 1e-300
# A report takes a value under this fraction of its neighbours for zero.
NEGLIGIBLE = 1e-9
