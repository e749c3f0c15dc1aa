"""Text to quantity, expressions, and display."""
