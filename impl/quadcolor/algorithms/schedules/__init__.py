"""Blocks of cells, which threads work on."""
