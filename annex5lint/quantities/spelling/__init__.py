"""How a language writes each unit; a quantity as written, and written anew."""
