"""Methods of design. Each package that has `STANDARDS` is found by itself."""
