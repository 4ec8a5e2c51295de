"""Run a kernel: interpreted on lists, or compiled through C on arrays."""
