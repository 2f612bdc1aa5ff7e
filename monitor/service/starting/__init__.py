"""Writing a first file, and testing one."""
