"""The algorithms, as plain loops over flat integer sequences, each under its contracts.

They run as they stand on lists, and compiled on arrays. Squares are numbered in Z-order here;
rows in any other order are the business of `quadcolor.quadtree`. This package is not public.
"""
