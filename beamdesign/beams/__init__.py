"""A straight beam: its model, analysis, design, result and report."""
