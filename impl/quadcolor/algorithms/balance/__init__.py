"""The least balanced refinement."""
