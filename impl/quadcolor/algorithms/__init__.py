"""The kernels: plain loops over flat integer sequences, in the subset of docs/translator.md.

They run as they stand on lists, and are printed as C and as Coq. `rows` takes a user's columns to
a tree, and `choice`, `queries`, `schedule` and `refinement` take that to an answer by row. All the
others see only squares numbered in Z-order. This package is not public.
"""
