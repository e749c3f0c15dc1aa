"""A beam's calculation, as blocks of a document."""
