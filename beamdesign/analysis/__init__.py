"""The mechanics, in SI floats."""
