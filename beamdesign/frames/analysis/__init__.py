"""The geometry, statics and buckling of a frame."""
