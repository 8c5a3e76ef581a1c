"""Which day an expression means in a year and a place. It reads no words."""
