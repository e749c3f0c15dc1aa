"""Checking, selecting and sizing a beam's section."""
