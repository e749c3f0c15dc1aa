"""A plane frame or truss: its model, analysis, design, result and report."""
