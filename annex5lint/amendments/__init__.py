"""What is new in an edition: which document follows which, and which finding is one that was known."""
