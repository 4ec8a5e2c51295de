"""Sorting squares, building their tree, and finding their neighbors."""
