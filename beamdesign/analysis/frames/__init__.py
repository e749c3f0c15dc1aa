"""Statically determinate plane frames."""
