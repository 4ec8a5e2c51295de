"""The kernels: plain loops over flat integer sequences, in the subset of docs/translator.md.

They run as they stand on lists, and are printed as C and as Coq. Start reading in `paper`. The
kernels in `entries` take a user's rows to a result. All the others see only squares that are
numbered in Z-order. Each folder has its contracts in `contracts.py`. This package is not public.
"""
