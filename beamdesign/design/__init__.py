"""Checks, selection, sizing and reinforcement."""
