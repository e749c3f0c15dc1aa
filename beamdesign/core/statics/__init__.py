"""The exact solver of a straight member, which serves beams and, by the beam analogy, cables."""
