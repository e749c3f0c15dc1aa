"""A hanging cable: its model, analysis, design, result and report."""
