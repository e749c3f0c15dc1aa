"""What the user describes: frozen, and validated when made."""
