"""One module for each standard and edition."""
