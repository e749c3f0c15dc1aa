"""Tables as people save them, and schedules of beams."""
