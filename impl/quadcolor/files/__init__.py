"""Meshes in files. Every reader ends in a `Mesh`, and every writer starts from one."""
