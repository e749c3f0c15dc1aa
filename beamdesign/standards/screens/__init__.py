"""Screens of what was not checked, which serve any kind of member."""
