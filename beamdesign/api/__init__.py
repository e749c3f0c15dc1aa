"""The Python interface: Pint quantities over the SI results."""
