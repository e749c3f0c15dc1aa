"""The answers for a beam in closed form. SymPy is imported only when they are asked for."""
