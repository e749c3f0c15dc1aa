"""A second implementation of the Eurocodes for one simple span. A model wrote it from the rules alone."""
