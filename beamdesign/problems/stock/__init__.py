"""A user's own list of sections."""
