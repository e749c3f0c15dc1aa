"""Load cases, envelopes, moving loads and buckling of a beam, in SI floats."""
