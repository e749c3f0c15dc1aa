"""EN 1990:2002: what the Eurocodes for each material share."""
