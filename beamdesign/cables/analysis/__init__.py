"""The shape of a cable, from whatever is known of it."""
