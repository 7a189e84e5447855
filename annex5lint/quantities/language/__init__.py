"""A language's words, and which language a text is in."""
