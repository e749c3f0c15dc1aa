"""Problem files and schedules in, results out."""
