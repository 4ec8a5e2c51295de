"""What becomes of a file's data when its cells are split."""
