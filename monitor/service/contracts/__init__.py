"""Making, changing and ending agreements."""
