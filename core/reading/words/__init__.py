"""Text to words with meanings, in one language at a time."""
