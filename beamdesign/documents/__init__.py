"""One description of a calculation, and a renderer for each format."""
