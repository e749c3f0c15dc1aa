"""What every kind of structure shares: keys, loads, checks, concerns and parallel work."""
