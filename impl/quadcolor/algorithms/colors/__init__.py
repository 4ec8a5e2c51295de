"""The colorings that are not in the paper: the sweep, the repair to five, and evening out."""
