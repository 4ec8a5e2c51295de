"""Conflicts beyond touching: periodic domains, hanging nodes and distance two."""
