"""Catalogues, geometric shapes and materials."""
