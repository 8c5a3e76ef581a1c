"""Which language a text is in, which matches stand, and what their neighbours add or spoil."""
