"""From cells in real coordinates to a tree. `recovery` is the route; the rest are its steps."""
