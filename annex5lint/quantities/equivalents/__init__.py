"""Values that are offered as one, in prose and in columns, and whether they agree."""
