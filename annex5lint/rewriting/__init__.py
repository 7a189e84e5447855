"""Whether a finding's suggestion can be written into a text file, and by which edits."""
