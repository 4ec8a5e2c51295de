"""From the text of a table to a mesh: its layout, its rows, and the reading of its columns."""
